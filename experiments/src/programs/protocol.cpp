#include "programs/protocol.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "weber/datasets/text.hpp"

namespace weber::experiments {
namespace {

using Message = nlohmann::json;

void expect(bool holds, std::string_view cause) {
  if (!holds) throw std::runtime_error(fmt::format("the program's answer is malformed: {}", cause));
}

Message parse_message(const std::string& line, const std::vector<std::string_view>& keys) {
  Message message = Message::parse(line, nullptr, false);
  expect(message.is_object(),
         "expected a JSON object, with no NaN or infinity, but got " + datasets::in_quotes(line));
  for (const auto& item : message.items()) {
    if (std::find(keys.begin(), keys.end(), item.key()) == keys.end())
      expect(false, fmt::format("unknown key {}; {}", datasets::in_quotes(item.key()),
                                datasets::suggest(item.key(), keys)));
  }
  return message;
}

std::optional<double> amount_in(const Message& message, const char* key) {
  if (!message.contains(key)) return std::nullopt;
  const Message& value = message[key];
  expect(value.is_number() && value >= 0 && value < 1e18,
         fmt::format("`{}` must be a number, 0 or more", key));
  return value.get<double>();
}

/// MATLAB, Octave and R write a matrix of one row or one column as a plain list, and one of one number bare.
Message as_rows(const Message& value, const arma::SizeMat& shape) {
  Message list = value.is_number() ? Message::array({value}) : value;
  if (!list.is_array() || list.empty() || !list[0].is_number()) return list;
  if (shape.n_rows == 1) return Message::array({list});
  Message rows = Message::array();
  for (const Message& number : list) rows.push_back(shape.n_cols == 1 ? Message::array({number}) : number);
  return rows;
}

arma::mat centers_in(const Message& value, const char* key, const arma::SizeMat& shape) {
  const Message rows = as_rows(value, shape);
  const std::string rule = fmt::format("`{}` must hold rows of numbers, all of one length", key);
  const auto is_row = [&](const Message& row) { return row.is_array() && row.size() == rows[0].size(); };
  expect(rows.is_array() && !rows.empty() && std::all_of(rows.begin(), rows.end(), is_row), rule);
  arma::mat centers(rows.size(), rows[0].size());
  expect(
      arma::size(centers) == shape || centers.n_rows != shape.n_cols || centers.n_cols != shape.n_rows,
      fmt::format("`{}` has a column for each center, as Julia writes a matrix; send a list of rows", key));
  for (std::size_t l = 0; l < centers.n_rows; ++l) {
    for (std::size_t j = 0; j < centers.n_cols; ++j) {
      expect(rows[l][j].is_number(), rule);
      centers(l, j) = rows[l][j].get<double>();
    }
  }
  return centers;
}

}  // namespace

results::Parameters read_greeting(const std::string& line) {
  const Message greeting = parse_message(line, {"protocol", "parameters"});
  expect(amount_in(greeting, "protocol") == 1, R"(its first line must have "protocol": 1)");
  results::Parameters defaults;
  if (!greeting.contains("parameters")) return defaults;
  expect(greeting["parameters"].is_object(), "`parameters` must be an object");
  for (const auto& item : greeting["parameters"].items()) {
    expect(item.value().is_number(), "each parameter's default must be a number");
    defaults[item.key()] = item.value().get<double>();
  }
  return defaults;
}

std::string write_request(std::uint64_t run, const std::string& problem, const Options& options,
                          const results::Parameters& parameters) {
  Message request{{"run", run},
                  {"seed", options.seed >> 32},  // Every language's generators take 32 bits.
                  {"trace", options.on_iteration != nullptr},
                  {"parameters", Message::object()}};
  if (options.time_limit) request["time_limit"] = *options.time_limit;
  for (const auto& [name, value] : parameters) request["parameters"][name] = value;
  const arma::mat columns = options.start.value_or(arma::mat{}).t();
  for (std::size_t l = 0; l < columns.n_cols; ++l)
    request["start"].push_back(std::vector<double>(columns.begin_col(l), columns.end_col(l)));
  std::string line = request.dump();
  if (!problem.empty()) line.insert(line.size() - 1, R"(,"problem":)" + problem);
  return line + '\n';
}

Reply read_reply(const std::string& line, std::uint64_t run, const arma::SizeMat& shape) {
  const Message message =
      parse_message(line, {"run", "centers", "iterations", "merit_evaluations", "seconds", "path", "error"});
  expect(amount_in(message, "run") == static_cast<double>(run), "`run` must repeat that of the request");
  Reply reply;
  if (message.contains("error")) {
    expect(message["error"].is_string(), "`error` must be text");
    reply.error = datasets::printable(message["error"].get<std::string>());
    return reply;
  }
  expect(message.contains("centers"), "it has neither `centers` nor `error`");
  reply.centers = centers_in(message["centers"], "centers", shape);
  reply.counts.iterations = static_cast<std::size_t>(amount_in(message, "iterations").value_or(0));
  reply.counts.merit_evaluations =
      static_cast<std::size_t>(amount_in(message, "merit_evaluations").value_or(0));
  reply.seconds = amount_in(message, "seconds");
  if (!message.contains("path")) return reply;
  expect(message["path"].is_array(), "`path` must be a list");
  for (const Message& centers : message["path"]) reply.path.push_back(centers_in(centers, "path", shape));
  return reply;
}

}  // namespace weber::experiments
