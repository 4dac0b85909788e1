#pragma once

#include "driver/catalog/catalog.hpp"
#include "driver/jobs/reader.hpp"
#include "driver/jobs/steps.hpp"
#include "driver/settings/settings.hpp"

namespace s370::driver::jcl {

// Takes the next job. The catalog is for libraries of procedures. A call of a procedure that is
// nowhere becomes a step with PROC= and no PGM=. Throws Error.
Job parse_job(UnreadJobs& unread, const Settings& settings, const Catalog& catalog);

}  // namespace s370::driver::jcl
