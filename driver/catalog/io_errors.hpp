#pragma once

#include "common/error.hpp"
#include "emulator/io/failure.hpp"

namespace s370::driver {

// Makes a call of emulator/io's, such as a Library's, whose failure becomes an Error.
template <class Call>
auto as_error(Call call) {
  try {
    return call();
  } catch (const emulator::IoFailure& failure) {
    throw Error("{}", failure.status.reason);
  }
}

}  // namespace s370::driver
