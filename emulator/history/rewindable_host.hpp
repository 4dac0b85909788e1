// When the past is changed, the real Host has already seen a future that will now not happen. This
// Host hides that from the program, going by each request's Effect alone.
//
// A file that can be opened again at its start is the sum of its steps, the requests that have
// moved through it or written it. What the lost future read from it is read again, and one that it
// wrote is written afresh. A request whose kind has an `undo` is undone by the real Host. Nothing
// else can be taken back, be it a stream or the console, so a request that the lost future has made
// already gets the answer that it got then.
#pragma once

#include <compare>
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "emulator/history/journal.hpp"
#include "emulator/history/timeline.hpp"
#include "emulator/history/windows.hpp"

namespace s370::emulator {

class RewindableHost final : public HostWrapper {
 public:
  RewindableHost(Host& real, const Journal& journal) : HostWrapper(real), journal_(journal) {}

  // Takes back the journal's entries from this one on.
  void rewind_to(uint64_t number);
  // The entries before this one are about to be dropped, so they will never be taken back.
  void forget_before(uint64_t number);

  // As they were just before this entry, though only closings before the other count.
  std::vector<FileUse> files_used(uint64_t number, uint64_t closed_before) const;

  // The user is to see once more what the journal has written to the console and standard output,
  // as a replay passes it.
  void start_showing_again();
  void show_again_before(uint64_t number);

  Response request(const Request& request) override;

 private:
  // What makes two requests the same.
  struct Question {
    const RequestKind* kind = nullptr;
    Bytes data;
    // An input keeps its handle when it is opened anew, but an output only its name.
    FileHandle input = 0;
    std::string output;

    // NOLINTNEXTLINE(modernize-use-nullptr): the compiler's own code compares with 0
    auto operator<=>(const Question&) const = default;
  };

  struct Answer {
    Bytes record;
    Response response;
    bool is_shown = false;
  };

  struct LostStep {
    Question question;
    Answer answer;
  };

  struct File {
    OpenRequest request;
    OpenResult opened;               // as the program was told
    std::optional<FileHandle> real;  // while it is really open
    uint64_t position = 0;           // in steps, as the program sees it
    uint64_t real_position = 0;

    // Of an input that is restartable.
    std::deque<LostStep> ahead;          // the lost future's steps from `position` on
    std::map<uint64_t, Question> jumps;  // by position, the steps that are no plain read

    bool reads() const { return !only_writes(request.mode); }
    bool is_standard_output() const { return !reads() && opened.interactive; }
    bool is_step(const RequestKind& kind) const;
  };

  static Question question_of(const RequestKind& kind, ByteView data, const File* file);
  static Response give(Answer answer, const Request& request);

  bool is_shown(const Journal::Entry& entry) const;
  void show_again(const Journal::Entry& entry);

  void take_back(const Journal::Entry& entry);
  void take_back_opening(FileHandle handle);
  void distrust_later_inputs();
  void drop_later_inputs();

  OpenResult open_file(const OpenRequest& opening);
  IoStatus close_file(File& file);
  Response ask_of_file(File& file, const Request& request);
  std::optional<Response> next_step_ahead(File& file, const Request& request);
  std::optional<Response> earlier_answer(const Request& request, const File* file);

  // These bring the real file to where the program believes that it is.
  IoStatus position_input(File& file, bool can_wait);
  IoStatus position_output(File& file);
  IoStatus rewrite(File& file);

  IoStatus reopen(File& file, OpenMode mode);
  OpenResult open_really(const OpenRequest& opening);
  IoStatus close_really(File& file);
  void discard(FileHandle handle);

  const Journal& journal_;
  std::map<FileHandle, File> files_;
  FileHandle last_handle_ = 0;       // so that 0 is no file
  std::deque<FileHandle> unopened_;  // inputs whose opening was taken back, earliest first
  std::map<Question, std::vector<Answer>> answered_;  // in the lost future, latest first
  Window unshown_;  // the numbers of the entries that are still to be shown again
};

}  // namespace s370::emulator
