#pragma once

/// What a study of advice has to say in words, beside its figures.

#include "advice/study.hpp"

namespace shoal {

/// Writes the table `notes`: what was read, what was assumed, and where the evidence is in
/// conflict.
void write_notes(const Recorder& out, const AdviceStudy& study);

std::vector<std::string> warnings_of(const AdviceStudy& study);

/// As the table `estimates` has it.
std::string_view unit_of(const Unknown& unknown);

}  // namespace shoal
