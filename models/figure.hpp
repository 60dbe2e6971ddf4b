#pragma once

#include <string>
#include <variant>

namespace shoal {

/// Why a figure has no value.
struct Missing {
  enum class Kind {
    none,         ///< it was looked for, and there is no such value
    not_computed  ///< there may be one
  };

  Kind kind = Kind::not_computed;
  std::string reason;  ///< a clause, which can follow "since"
};

inline std::string_view name_of(Missing::Kind kind) {
  return kind == Missing::Kind::none ? "none" : "not computed";
}

inline Missing there_is_none(std::string reason) {
  return {Missing::Kind::none, std::move(reason)};
}
inline Missing not_computed(std::string reason) {
  return {Missing::Kind::not_computed, std::move(reason)};
}

/// A result, or the reason why it is missing.
template <class T = double>
class Figure {
 public:
  Figure(T value) : held_(std::move(value)) {}
  Figure(Missing missing) : held_(std::move(missing)) {}

  bool is_known() const { return std::holds_alternative<T>(held_); }
  const T& operator*() const { return std::get<T>(held_); }
  const T* operator->() const { return &std::get<T>(held_); }
  const Missing& missing() const { return std::get<Missing>(held_); }
  T value_or(T otherwise) const { return is_known() ? **this : std::move(otherwise); }

  /// A number that follows from this one, and is missing for the same reason.
  template <class Function>
  Figure<double> then(const Function& function) const {
    return is_known() ? Figure<double>(function(**this)) : Figure<double>(missing());
  }

 private:
  std::variant<T, Missing> held_;
};

}  // namespace shoal
