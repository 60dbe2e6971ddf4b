#include "explore/server.hpp"

#include <fmt/format.h>
#include <httplib.h>

#include <nlohmann/json.hpp>
#include <random>

#include "explore/controls.hpp"
#include "output/html.hpp"
#include "shoal/error.hpp"

namespace shoal {
namespace {

using Json = nlohmann::json;

constexpr const char* loopback = "127.0.0.1";
constexpr std::size_t largest_request = 64U << 10U;
constexpr std::size_t most_settings = 200;

enum Status : int {
  ok = 200,
  malformed = 400,
  forbidden = 403,
  stopped = 409,
  too_large = 413,
  bad_value = 422
};

std::string as_text(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

/// Through a provider, since the library would compress a plain body, which takes longer than a
/// run.
void reply(httplib::Response& response, int status, std::string body,
           const char* type = "application/json") {
  response.status = status;
  const std::size_t size = body.size();
  response.set_content_provider(
      size, type,
      [body = std::move(body)](std::size_t from, std::size_t count, httplib::DataSink& sink) {
        return sink.write(&body[from], count);
      });
}

void refuse(httplib::Response& response, int status, const std::string& message,
            const std::string& path = "") {
  reply(response, status, as_text({{"message", message}, {"path", path}}));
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

ExploreServer::ExploreServer(const NodePtr& document, const std::string& name, int port)
    : session_(document),
      token_(new_token()),
      page_(live_page(document, name)),
      server_(std::make_unique<httplib::Server>()),
      port_(port) {
  server_->set_tcp_nodelay(true);
  server_->set_payload_max_length(largest_request);
  // One request to a connection, so that the unread body of a refused one is never taken for
  // another.
  server_->set_keep_alive_max_count(1);
  // By default the library would share a port that another program already has.
  server_->set_socket_options([](socket_t socket) {
    const int yes = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, reinterpret_cast<const char*>(&yes), sizeof yes);
  });
  server_->set_default_headers({{"Cache-Control", "no-store"},
                                {"Referrer-Policy", "same-origin"},
                                {"X-Content-Type-Options", "nosniff"},
                                {"X-Frame-Options", "DENY"}});
  server_->set_pre_routing_handler(
      [this](const httplib::Request& request, httplib::Response& response) {
        using Response = httplib::Server::HandlerResponse;
        return refuses(request, response) ? Response::Handled : Response::Unhandled;
      });
  add_routes();
  if (port == 0) port_ = server_->bind_to_any_port(loopback);
  if (port_ < 0 || (port != 0 && !server_->bind_to_port(loopback, port)))
    throw InputError(fmt::format(
        "--port {}: it is in use, or not allowed. Leave it out for any free port", port));
}

ExploreServer::~ExploreServer() = default;

std::string ExploreServer::address() const {
  return fmt::format("http://{}:{}/?token={}", loopback, port_, token_);
}

void ExploreServer::serve() { server_->listen_after_bind(); }

void ExploreServer::stop() {
  session_.stop();
  server_->stop();
}

bool ExploreServer::refuses(const httplib::Request& request, httplib::Response& response) const {
  const std::string host = request.get_header_value("Host");
  const std::string port = port_ == 80 ? "" : fmt::format(":{}", port_);
  if (host != loopback + port && host != "localhost" + port) {
    refuse(response, forbidden, "the Host is not this server");
  } else if (request.has_header("Origin") &&
             request.get_header_value("Origin") != "http://" + host) {
    refuse(response, forbidden, "the Origin is another page");
  } else if (!is_same_secret(request.get_param_value("token"), token_)) {
    refuse(response, forbidden,
           "the token is wrong; use the whole address that `shoal explore` printed");
  } else if (request.has_header("Transfer-Encoding") || request.has_header("Content-Encoding") ||
             (request.method != "GET" && !request.has_header("Content-Length"))) {
    refuse(response, malformed, "a body must be plain, and state its length");
  } else if (std::strtod(request.get_header_value("Content-Length").c_str(), nullptr) >
             largest_request) {
    refuse(response, too_large,
           fmt::format("the request is over the limit of {} kB", largest_request >> 10U));
  } else {
    return false;
  }
  return true;
}

void ExploreServer::add_routes() {
  using httplib::Request;
  using httplib::Response;
  server_->Get("/", [this](const Request& /*request*/, Response& response) {
    reply(response, ok, page_, "text/html; charset=utf-8");
  });
  server_->Get("/progress", [this](const Request& /*request*/, Response& response) {
    reply(response, ok, as_text(session_.progress()));
  });
  server_->Post("/stop", [this](const Request& /*request*/, Response& response) {
    session_.stop();
    reply(response, ok, "null");
  });
  const auto add_run = [this](const char* path, const char* type,
                              std::string (*write)(const Story&)) {
    server_->Post(path, [this, type, write](const Request& request, Response& response) {
      const std::optional<std::vector<Session::Setting>> settings = settings_in(request.body);
      if (!settings)
        return refuse(response, malformed,
                      fmt::format("the body must be a list of at most {} [path, value] pairs",
                                  most_settings));
      const Session::Reply result = session_.run(*settings);
      if (result.story) return reply(response, ok, write(*result.story), type);
      result.refusal.empty() ? refuse(response, stopped, "Stopped.")
                             : refuse(response, bad_value, result.refusal, result.path_at_fault);
    });
  };
  add_run("/run", "application/json", story_as_json);
  add_run("/report", "application/octet-stream", to_html);
  add_run("/scenario", "application/octet-stream", [](const Story& story) { return story.source; });
}

}  // namespace shoal
