#include "explore/server.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <random>

#include "explore/controls.hpp"
#include "output/html.hpp"
#include "shoal/error.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

using Json = nlohmann::json;

constexpr std::size_t most_settings = 200;

enum Status : unsigned {
  ok = 200,
  malformed = 400,
  forbidden = 403,
  not_found = 404,
  stopped = 409,
  bad_value = 422
};

std::string as_text(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

/// `path` is the setting at fault, if one is.
HttpReply refusal(unsigned status, const std::string& message, const std::string& path = "") {
  return {status, as_text({{"message", message}, {"path", path}})};
}

std::string token_in(const std::string& query) {
  constexpr std::string_view name = "token=";
  for (const std::string& parameter : split(query, '&')) {
    if (parameter.starts_with(name)) return parameter.substr(name.size());
  }
  return "";
}

std::string new_token() {
  std::random_device device;
  return fmt::format("{:08x}{:08x}{:08x}{:08x}", device(), device(), device(), device());
}

/// It takes as long wherever they differ, so its time gives nothing away.
bool is_same_secret(std::string_view given, std::string_view secret) {
  if (given.size() != secret.size()) return false;
  std::size_t differences = 0;
  for (std::size_t each = 0; each < secret.size(); ++each)
    differences += static_cast<std::size_t>(given[each] != secret[each]);
  return differences == 0;
}

/// From [[path, value], ...]. Nothing for any other body.
std::optional<std::vector<Session::Setting>> settings_in(const std::string& body) {
  const Json pairs = Json::parse(body, nullptr, false);
  if (!pairs.is_array() || pairs.size() > most_settings) return std::nullopt;
  std::vector<Session::Setting> settings;
  for (const Json& pair : pairs) {
    if (!pair.is_array() || pair.size() != 2 || !pair[0].is_string() || !pair[1].is_string())
      return std::nullopt;
    settings.push_back({pair[0].get<std::string>(), pair[1].get<std::string>()});
  }
  return settings;
}

std::string live_page(const NodePtr& document, const std::string& name) {
  const Plan plan(document);
  Json controls = Json::array();
  for (const Control& control : controls_of(plan)) {
    controls.push_back({{"path", control.path},
                        {"label", control.label},
                        {"help", control.help},
                        {"value", control.value},
                        {"unit", control.unit},
                        {"options", control.options},
                        {"from", control.slider_from},
                        {"to", control.slider_to},
                        {"step", control.slider_step},
                        {"featured", control.is_featured}});
  }
  return whole_page(
      plan.first_case().title.empty() ? name : plan.first_case().title,
      {page_file("explore/page/explore.html"), as_text({{"name", name}, {"controls", controls}}),
       page_file("explore/page/controls.js") + page_file("explore/page/pin.js") +
           page_file("explore/page/explore.js"),
       page_file("explore/page/explore.css"), "'self'"});
}

std::string story_as_json(const Story& story) {
  return fmt::format(R"({{"answer":{},"detail":{},"charts":{}}})", as_text(answer_as_html(story)),
                     as_text(detail_as_html(story)), charts_as_json(story.charts));
}

}  // namespace

ExploreServer::ExploreServer(const NodePtr& document, const std::string& name, int port,
                             const HttpLimits& limits)
    : session_(document), token_(new_token()), page_(live_page(document, name)) {
  const HttpServer::Handlers handlers{
      [this](const HttpRequest& request) { return refuse_strangers(request); },
      [this](const HttpRequest& request) { return answer(request); },
      [](unsigned status, const std::string& message) { return refusal(status, message); }};
  try {
    http_ = std::make_unique<HttpServer>(port, handlers, limits);
  } catch (const std::system_error&) {
    throw InputError(fmt::format(
        "--port {}: it is in use, or not allowed. Leave it out for any free port", port));
  }
}

std::string ExploreServer::address() const {
  return fmt::format("http://{}:{}/?token={}", loopback, port(), token_);
}

void ExploreServer::stop() {
  session_.stop();
  http_->stop();
}

std::optional<HttpReply> ExploreServer::refuse_strangers(const HttpRequest& request) const {
  const std::string host = request.header("host").value_or("");
  const std::string own_port = port() == 80 ? "" : fmt::format(":{}", port());
  if (host != loopback + own_port && host != "localhost" + own_port)
    return refusal(forbidden, "the Host is not this server");
  if (const auto origin = request.header("origin"); origin && *origin != "http://" + host)
    return refusal(forbidden, "the Origin is another page");
  if (!is_same_secret(token_in(request.query), token_))
    return refusal(forbidden,
                   "the token is wrong; use the whole address that `shoal explore` printed");
  return std::nullopt;
}

HttpReply ExploreServer::answer(const HttpRequest& request) {
  constexpr const char* download = "application/octet-stream";
  const std::string route = request.method + " " + request.path;
  if (route == "GET /") return {ok, page_, "text/html; charset=utf-8"};
  if (route == "GET /progress") return {ok, as_text(session_.progress())};
  if (route == "POST /run") return run(request.body, "application/json", story_as_json);
  if (route == "POST /report") return run(request.body, download, to_html);
  if (route == "POST /scenario")
    return run(request.body, download, [](const Story& story) { return story.source; });
  if (route != "POST /stop") return refusal(not_found, "there is no such page");
  session_.stop();
  return {ok, "null"};
}

HttpReply ExploreServer::run(const std::string& body, const char* type,
                             std::string (*write)(const Story&)) {
  const std::optional<std::vector<Session::Setting>> settings = settings_in(body);
  if (!settings)
    return refusal(
        malformed,
        fmt::format("the body must be a list of at most {} [path, value] pairs", most_settings));
  const Session::Reply result = session_.run(*settings);
  if (result.story) return {ok, write(*result.story), type};
  return result.refusal.empty() ? refusal(stopped, "Stopped.")
                                : refusal(bad_value, result.refusal, result.path_at_fault);
}

}  // namespace shoal
