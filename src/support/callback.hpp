#pragma once

#include <type_traits>
#include <utility>

namespace shoal {

template <class Signature>
class Callback;

/// A borrowed callable, for arguments only. Unlike std::function it never allocates.
template <class Result, class... Arguments>
class Callback<Result(Arguments...)> {
 public:
  template <class Function,
            class = std::enable_if_t<std::is_invocable_r_v<Result, const Function&, Arguments...>>>
  Callback(const Function& function)
      : function_(&function), call_([](const void* erased, Arguments... arguments) -> Result {
          return (*static_cast<const Function*>(erased))(std::forward<Arguments>(arguments)...);
        }) {}

  Result operator()(Arguments... arguments) const {
    return call_(function_, std::forward<Arguments>(arguments)...);
  }

 private:
  const void* function_;
  Result (*call_)(const void*, Arguments...);
};

}  // namespace shoal
