#include "driver/session.hpp"
#include "driver/catalog/program_catalog.hpp"

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <utility>

#include "common/deck/object_deck.hpp"
#include "common/platform/standard_streams.hpp"
#include "driver/console/named_files.hpp"
#include "driver/jobs/assist_step.hpp"
#include "driver/jobs/job_assembly.hpp"
#include "driver/jobs/job_stream.hpp"
#include "driver/jobs/reader.hpp"
#include "driver/launch/assembling.hpp"
#include "driver/launch/module_library.hpp"
#include "driver/launch/named_data_files.hpp"
#include "driver/launch/unused_dds.hpp"
#include "driver/utilities/called_utilities.hpp"

namespace s370::driver {
namespace {

jcl::JobFile job_or_source(const std::string& file, std::string_view content,
                           const Settings& settings) {
  auto job = jcl::read_binary_job(file, content, *settings.assembly.code_page);
  return job ? std::move(*job) : jcl::JobFile{source_of(file, content, settings)};
}

}  // namespace

class Session::Implementation {
 public:
  Implementation(Settings settings, const Console& console)
      : settings_(std::move(settings)), console_(console), library_(settings_, console_) {
    if (settings_.files.empty()) throw Error("no program was named; --help shows how");
    protect_named_files();
    settings_.host.find_module = [this](std::string_view name) { return library_.link_one(name); };
    settings_.host.load_member = [this](const emulator::DataSet& member, std::string_view name) {
      return library_.link_member(member, name);
    };
    settings_.call_module = [this](std::string_view name, bool is_search) {
      return is_search ? library_.search(name) : library_.call(name);
    };
    settings_.host.note_dd_name = [this](std::string_view name) { dd_usage_.note(name); };
  }

  Stage advance() {
    if (stage == Stage::launched || stage == Stage::ended) return stage;
    if (reads_standard_input() && !console_.has_all_input()) return stage = Stage::needs_input;
    // So that it stays ended after an Error.
    stage = Stage::ended;
    if (jobs_) {
      launch_ = jobs_->job().start_step();
    } else {
      read_files();
    }
    return settle();
  }

  const Launch& launch() const {
    if (!launch_) throw std::logic_error("the session has launched no program");
    return *launch_;
  }

  void finish(const emulator::Outcome& outcome) {
    drop_launch();
    status = driver::exit_status(outcome);
    abended_ = abended_.value_or(false) || outcome.abend.has_value();
    if (jobs_) jobs_->job().finish_step(outcome);
    if (catalog_) catalog_->end_step(outcome.abend.has_value(), settings_.host.protected_files);
    settle();
  }

  void fail(const Error& error) {
    drop_launch();
    if (jobs_) {
      jobs_->job().fail_step(error);
    } else {
      console_.error(error);
    }
    settle();
  }

  Stage stage = Stage::preparing;
  int status = exit_nothing_ran;

 private:
  void protect_named_files() {
    protect_inputs(files_on_disk(settings_), settings_);
    std::vector<std::filesystem::path>& never_written = settings_.host.protected_files;
    never_written.emplace_back(platform::standard_input_path);
    if (settings_.state) never_written.push_back(*settings_.state);
    if (settings_.listing) never_written.push_back(*settings_.listing);
    for (const auto& [name, data_sets] : settings_.host.dds) {
      for (const emulator::DataSet& data_set : data_sets) {
        check_outputs({settings_.state, settings_.listing}, {&data_set.path, 1});
      }
    }
  }

  bool reads_standard_input() const {
    return jobs_ ? jobs_->job().next_step_takes_standard_input()
                 : std::ranges::count(settings_.files, "-") > 0;
  }

  void read_files() {
    std::optional<jcl::JobFile> job;
    bool sound = true;
    for (const std::string& file : settings_.files) {
      const ModuleFile input = read_named_file(file, settings_, console_);
      if (input.holds_modules()) {
        settings_.log("{} is {}", file,
                      is_object_deck(input.content) ? "an object deck" : "a load module");
        library_.add(input);
      } else if (jcl::JobFile read = job_or_source(file, input.content, settings_);
                 !jcl::is_job(read.source.text) && !jcl::is_assist_deck(read.source, settings_)) {
        sound = assemble(read.source) && sound;
      } else if (job) {
        throw Error("{}: only one job can run at a time, and {} is a job too", file,
                    job->source.name);
      } else {
        settings_.log("{} is a job", file);
        job = std::move(read);
      }
    }
    if (job && sound) {
      jobs_.emplace(std::move(*job), settings_, console_);
      return;
    }
    write_listing();
    if (sound) launch_ = linked_program();
  }

  bool assemble(const assembler::Source& source) {
    assembler::Result result = assembler::assemble(source, settings_.assembly);
    protect_inputs(result.members_read, settings_);
    listing_ += result.listing;
    library_.add(std::move(result.modules));
    return accept(result, settings_, console_);
  }

  Launch linked_program() {
    Launch linked{std::make_shared<const ObjectModule>(library_.link_program()), settings_.machine,
                  settings_.host};
    linked.host.dds.merge(settings_.environment_dds);
    linked.host.find_file = files_in_folder(
        settings_.datasets.value_or((settings_.directory / settings_.files.front()).parent_path()));
    catalog_.emplace(settings_.datasets_implied ? std::nullopt : settings_.datasets, settings_.log,
                     settings_.provide_data_set, *settings_.host.code_page);
    linked.host.catalog = catalog_for_program(*catalog_, settings_.host.protected_files);
    utilities::offer_utilities(linked, *catalog_, console_, settings_.meter_utilities);
    return linked;
  }

  void drop_launch() {
    launch();
    launch_.reset();
    stage = Stage::ended;
  }

  // Finds the stage that the last piece of work has led to.
  Stage settle() {
    if (launch_) return stage = Stage::launched;
    if (jobs_ && jobs_->find_next_step()) return stage = Stage::preparing;
    if (jobs_) {
      status = jobs_->exit_status();
      listing_ += jobs_->listing();
      write_listing();
    }
    warn_of_unused_dds();
    return stage = Stage::ended;
  }

  void warn_of_unused_dds() {
    if (!abended_) return;
    if (jobs_) {
      for (const std::string& name : jobs_->dd_names()) dd_usage_.note(name);
    }
    for (const std::string& warning : dd_usage_.warnings(settings_.host.dds, *abended_)) {
      console_.warn(warning);
    }
  }

  void write_listing() const {
    if (settings_.listing) write_output(*settings_.listing, listing_, console_);
  }

  Settings settings_;
  Console console_;
  ModuleLibrary library_;
  std::string listing_;
  DdUsage dd_usage_;
  std::optional<bool> abended_;  // nothing until a program has run
  std::optional<jcl::JobStream> jobs_;
  std::optional<Catalog> catalog_;  // outside a job
  std::optional<Launch> launch_;
};

Session::Session(Settings settings, const Console& console)
    : implementation_(std::make_unique<Implementation>(std::move(settings), console)) {}

Session::~Session() = default;

Session::Stage Session::advance() { return implementation_->advance(); }

const Launch* Session::next_launch() {
  while (advance() == Stage::preparing) {
  }
  return stage() == Stage::launched ? &launch() : nullptr;
}

Session::Stage Session::stage() const { return implementation_->stage; }
const Launch& Session::launch() const { return implementation_->launch(); }
void Session::finish(const emulator::Outcome& outcome) { implementation_->finish(outcome); }
void Session::fail(const Error& error) { implementation_->fail(error); }
int Session::exit_status() const { return implementation_->status; }

assembler::Result assemble_file(const std::string& file, const Settings& settings,
                                const Console& console) {
  const ModuleFile input = read_named_file(file, settings, console);
  if (input.holds_modules()) throw Error("{}: this is an object deck, not source", file);
  const assembler::Source source = job_or_source(file, input.content, settings).source;
  return jcl::is_job(source.text) || jcl::is_assist_deck(source, settings)
             ? jcl::assemble_job(source, settings)
             : assembler::assemble(source, settings.assembly);
}

}  // namespace s370::driver
