// From the flags of `weber solve` to a request.
#pragma once

#include <string>

#include "frame/command.hpp"
#include "weber/planning/subject.hpp"

namespace weber::cli {

/// The problem file, if there is one, with the flags laid over it.
[[nodiscard]] planning::Request request_from(const Arguments& arguments);

/// The flag of a DCA parameter: lambda_skip gives lambda-skip.
[[nodiscard]] std::string parameter_flag(std::string_view parameter);

}  // namespace weber::cli
