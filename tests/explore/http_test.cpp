// Each limit of the HTTP server, through clients of its own port on this machine.

#include "explore/http.hpp"

#include <deque>
#include <thread>

#include "tests/support/http_client.hpp"
#include "tests/support/testing.hpp"

namespace shoal::test {
namespace {

using namespace std::chrono_literals;

/// It answers GET /N with N bytes, and a POST with its body.
class EchoServer {
 public:
  explicit EchoServer(const HttpLimits& limits = {})
      : server_(0, {lets_all_in, echo, refuse}, limits), thread_([this] { server_.serve(); }) {}
  EchoServer(const EchoServer&) = delete;
  EchoServer& operator=(const EchoServer&) = delete;
  ~EchoServer() {
    server_.stop();
    thread_.join();
  }

  int port() const { return server_.port(); }

  Client::Reply reply_to(const std::string& bytes) const {
    const Client client(port());
    client.send(bytes);
    return client.reply();
  }

 private:
  static std::optional<HttpReply> lets_all_in(const HttpRequest& /*request*/) { return {}; }
  static HttpReply echo(const HttpRequest& request) {
    return {200, request.method == "POST" ? request.body
                                          : std::string(std::stoul(request.path.substr(1)), 'x')};
  }
  static HttpReply refuse(unsigned status, const std::string& message) { return {status, message}; }

  HttpServer server_;
  std::thread thread_;
};

}  // namespace

TEST_CASE("The server bounds the request line, the headers and the body") {
  const HttpLimits limits;
  const EchoServer server;
  const auto status_of = [&](std::size_t query, std::size_t cookie, std::size_t body) {
    return request(server.port(), "POST", "/?" + std::string(query, 'q'), std::string(body, 'b'),
                   {{"Cookie", std::string(cookie, 'c')}})
        .status;
  };
  CHECK(status_of(limits.request_line_bytes - 50, 0, 0) == 200);
  CHECK(status_of(limits.request_line_bytes, 0, 0) == 414);
  CHECK(status_of(2 * limits.header_bytes, 0, 0) == 414);
  CHECK(status_of(0, limits.header_bytes - 200, 0) == 200);
  CHECK(status_of(0, limits.header_bytes, 0) == 431);
  CHECK(status_of(0, 0, limits.body_bytes + 1) == 413);
  const std::string body(limits.body_bytes, 'b');
  CHECK((request(server.port(), "POST", "/", body).body == body));
}

TEST_CASE("The server bounds headers that come a line at a time") {
  const EchoServer server({.header_bytes = 4096});
  const Client client(server.port());
  client.send("GET /1 HTTP/1.1\r\n");
  for (int line = 0; line < 50; ++line) {
    client.send(fmt::format("X-{}: {}\r\n", line, std::string(100, 'x')));
    std::this_thread::sleep_for(1ms);
  }
  client.send("\r\n");
  CHECK(client.reply().status == 431);
}

TEST_CASE("The server refuses what is not a plain request") {
  const EchoServer server;
  for (const std::string& bytes :
       Settings{"\r\n\r\n", "hello\r\n\r\n", "POST / HTTP/1.1\r\n\r\n",
                "POST / HTTP/1.1\r\nContent-Length: -1\r\n\r\n",
                "POST / HTTP/1.1\r\nContent-Length: 1\r\nContent-Length: 2\r\n\r\nab",
                "POST / HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n"}) {
    INFO(bytes);
    CHECK(server.reply_to(bytes).status == 400);
  }
  CHECK(server.reply_to("GET /2 HTTP/1.1\r\n\r\nGET /3 HTTP/1.1\r\n\r\n").body == "xx");
}

TEST_CASE("The server hangs up on a request that is never finished") {
  const EchoServer server({.time_to_ask = 50ms});
  for (const std::string& bytes :
       Settings{"", "GET /1 HTTP/1.1\r\n", "POST / HTTP/1.1\r\nContent-Length: 9\r\n\r\nab"})
    CHECK(server.reply_to(bytes).status == 0);
}

TEST_CASE("Idle connections hold up no reply, and the oldest make way") {
  const EchoServer server({.waiting_connections = 20, .time_to_ask = 24h});
  std::deque<Client> idle;
  for (int each = 0; each < 40; ++each) idle.emplace_back(server.port());
  CHECK(request(server.port(), "GET", "/1").body == "x");
  CHECK(idle.front().reply().status == 0);
  idle.back().send("GET /2 HTTP/1.1\r\n\r\n");
  CHECK(idle.back().reply().body == "xx");
}

TEST_CASE("The server bounds a reply's size, and the time that a client has to take it") {
  constexpr std::size_t most = 64U << 20U;  // more than the system's buffers hold
  const EchoServer server({.reply_bytes = most, .time_to_take_reply = 100ms});
  CHECK(request(server.port(), "GET", fmt::format("/{}", most + 1)).status == 500);
  const Client slow(server.port());
  slow.send(fmt::format("GET /{} HTTP/1.1\r\n\r\n", most));
  // Sending fails once the server has hung up.
  for (int tries = 0; tries < 6000 && slow.send("x"); ++tries) std::this_thread::sleep_for(10ms);
  CHECK(slow.reply().body.size() < most);
}

}  // namespace shoal::test
