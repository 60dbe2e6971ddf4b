#pragma once

/// A small HTTP server for this machine alone, which bounds all that a client can make it hold or
/// wait for. It knows nothing of Shoal.

#include <chrono>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>

namespace shoal {

inline constexpr const char* loopback = "127.0.0.1";

struct HttpRequest {
  std::string method;
  std::string path;
  std::string query;                           ///< what follows the "?", not decoded
  std::map<std::string, std::string> headers;  ///< by lowercase name; repeats are joined by commas
  std::string body;

  std::optional<std::string> header(const std::string& name) const {
    const auto found = headers.find(name);
    return found == headers.end() ? std::nullopt : std::optional(found->second);
  }
};

struct HttpReply {
  unsigned status = 200;
  std::string body;
  std::string type = "application/json";
};

struct HttpLimits {
  std::size_t request_line_bytes = 2U << 10U;
  /// With the request line. A browser also sends the cookies of other local servers.
  std::size_t header_bytes = 32U << 10U;
  std::size_t body_bytes = 64U << 10U;
  std::size_t reply_bytes = 256U << 20U;
  /// Connections that have not been let in. One more closes the oldest.
  std::size_t waiting_connections = 64;
  std::chrono::milliseconds time_to_ask = std::chrono::seconds(10);
  std::chrono::milliseconds time_to_take_reply = std::chrono::seconds(60);
};

/// Each connection carries one request. A reply is always whole: `Range` is not honoured.
class HttpServer {
 public:
  struct Handlers {
    /// Sees a request before its body is read, and may refuse it. It must not block.
    std::function<std::optional<HttpReply>(const HttpRequest&)> screen;
    /// Called on one of several threads, and may take its time.
    std::function<HttpReply(const HttpRequest&)> answer;
    /// Words the server's own refusals.
    std::function<HttpReply(unsigned status, const std::string& message)> refusal;
  };

  /// Port 0 is any that is free. Throws std::system_error if the port cannot be had.
  HttpServer(int port, Handlers handlers, const HttpLimits& limits);
  HttpServer(const HttpServer&) = delete;
  HttpServer& operator=(const HttpServer&) = delete;
  ~HttpServer();

  int port() const;
  /// Returns once another thread has called `stop`.
  void serve();
  void stop();

 private:
  class Listener;
  std::unique_ptr<Listener> listener_;
};

}  // namespace shoal
