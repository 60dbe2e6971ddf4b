#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace shoal {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

std::string_view trim(std::string_view text);
std::string lowercase(std::string_view text);
std::string capitalised(std::string text);
/// A label as it stands within a sentence: "Yield" becomes "yield", and "MSY" and "Fmax" stay.
std::string uncapitalised(const std::string& label);
std::vector<std::string> split(std::string_view text, char separator);
std::string join(const std::vector<std::string>& parts, std::string_view separator = ", ");
/// Such as "a, b and c".
std::string join_with_and(std::vector<std::string> parts);
std::string replace_all(std::string text, std::string_view from, std::string_view to);

/// The columns that UTF-8 text takes in a terminal, counting one for each character.
std::size_t width(std::string_view text);

/// The text with no control characters, and cut short if long: safe to show in a message.
std::string excerpt(std::string_view text, std::size_t longest = 120);

/// `did you mean "x"?` if one choice is a near spelling of the word; otherwise the list of choices.
std::string suggest(std::string_view word, const std::vector<std::string>& choices);

/// One word for a POSIX shell, whatever the text holds.
std::string shell_quote(const std::string& text);

/// Takes a number such as 1.5e3 off the front of the text, whatever the locale. Nothing if there is
/// none there, or it is not finite.
std::optional<double> take_number(std::string_view& text);

/// The shortest text that reads back as the same number.
std::string exact(double value);

/// For people: four significant digits, and separators in thousands.
std::string readable(double value);

/// The same to so many digits, however large the number: 3,393,490 to three is 3,390,000.
std::string significant(double value, int digits = 3);

/// Rounds to 15 digits, so that 3 x 0.1 is 0.3 and 14 x 25.4 is 355.6.
double tidy(double value);

}  // namespace shoal
