#pragma once

#include <stdexcept>

namespace shoal {

/// Input that cannot be used. The message says where it is, what is wrong and what is allowed.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace shoal
