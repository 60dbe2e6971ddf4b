#include "explore/http.hpp"

#include <fmt/format.h>

// Boost 1.74's Asio uses this header without including it.
#include <utility>

#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/read.hpp>
#include <boost/asio/read_until.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/asio/thread_pool.hpp>
#include <boost/asio/write.hpp>
#include <boost/beast/http/empty_body.hpp>
#include <boost/beast/http/parser.hpp>
#include <deque>

#include "support/text.hpp"

namespace shoal {
namespace {

namespace asio = boost::asio;
namespace http = boost::beast::http;
using asio::ip::tcp;
using boost::system::error_code;

constexpr std::size_t answering_threads = 8;
constexpr std::chrono::seconds time_to_hang_up{1};

std::string copy_of(boost::beast::string_view text) { return {text.data(), text.size()}; }

/// What all the connections of one server share.
struct Service {
  HttpServer::Handlers handlers;
  HttpLimits limits;
  asio::io_context network;
  asio::thread_pool answerers{answering_threads};
};

/// One request and its reply. It lives for as long as some step of it is pending.
class Connection : public std::enable_shared_from_this<Connection> {
 public:
  Connection(Service& service, tcp::socket socket)
      : service_(service), socket_(std::move(socket)), deadline_(service.network) {}

  bool was_let_in() const { return was_let_in_; }

  void close() {
    error_code ignored;
    socket_.close(ignored);
  }

  /// The headers are gathered before Beast sees them, since its own limit applies only to those
  /// that arrive together.
  void read_headers() {
    close_after(service_.limits.time_to_ask);
    asio::async_read_until(socket_, asio::dynamic_buffer(received_, service_.limits.header_bytes),
                           "\r\n\r\n",
                           [self = shared_from_this()](error_code error, std::size_t size) {
                             if (!error || error == asio::error::not_found) self->admit(size);
                           });
  }

 private:
  void close_after(std::chrono::milliseconds time) {
    deadline_.expires_after(time);
    deadline_.async_wait([weak = weak_from_this()](error_code cancelled) {
      if (const auto self = weak.lock(); self && !cancelled) self->close();
    });
  }

  /// `header_size` is 0 if the headers did not end within their limit.
  void admit(std::size_t header_size) {
    const HttpLimits& limits = service_.limits;
    if (received_.find("\r\n") > limits.request_line_bytes)
      return refuse_size(http::status::uri_too_long, "request line", limits.request_line_bytes);
    if (header_size == 0)
      return refuse_size(http::status::request_header_fields_too_large, "head of the request",
                         limits.header_bytes);
    http::request_parser<http::empty_body> parser;
    parser.header_limit(static_cast<std::uint32_t>(limits.header_bytes));
    parser.body_limit(std::numeric_limits<std::uint64_t>::max());
    error_code error;
    parser.put(asio::buffer(received_, header_size), error);
    if (error || !parser.is_header_done())
      return refuse(http::status::bad_request, "this is not an HTTP request");

    take_headers(parser.get());
    if (std::optional<HttpReply> refusal = service_.handlers.screen(request_))
      return send(*std::move(refusal));
    if (request_.header("transfer-encoding") || request_.header("content-encoding") ||
        (request_.method != "GET" && !parser.content_length()))
      return refuse(http::status::bad_request, "a body must be plain, and state its length");
    const std::uint64_t body_size = parser.content_length().value_or(0);
    if (body_size > limits.body_bytes)
      return refuse_size(http::status::payload_too_large, "request", limits.body_bytes);
    was_let_in_ = true;
    read_body(header_size, body_size);
  }

  void take_headers(const http::request_header<>& header) {
    const std::string target = copy_of(header.target());
    const std::size_t mark = target.find('?');
    request_ = {copy_of(header.method_string()), target.substr(0, mark),
                mark == std::string::npos ? "" : target.substr(mark + 1)};
    for (const auto& field : header) {
      const auto [entry, is_new] =
          request_.headers.try_emplace(lowercase(copy_of(field.name_string())));
      entry->second += (is_new ? "" : ",") + copy_of(field.value());
    }
  }

  void read_body(std::size_t header_size, std::size_t body_size) {
    request_.body = received_.substr(header_size, body_size);
    const std::size_t in_hand = request_.body.size();
    request_.body.resize(body_size);
    asio::async_read(socket_, asio::buffer(request_.body) + in_hand,
                     [self = shared_from_this()](error_code error, std::size_t /*size*/) {
                       if (!error) self->answer();
                     });
  }

  void answer() {
    deadline_.cancel();
    asio::post(service_.answerers, [self = shared_from_this()]() mutable {
      Service& service = self->service_;
      HttpReply reply;
      try {
        reply = service.handlers.answer(self->request_);
        if (reply.body.size() > service.limits.reply_bytes)
          throw std::length_error("the reply is too large to send");
      } catch (const std::exception& error) {
        reply = service.handlers.refusal(static_cast<unsigned>(http::status::internal_server_error),
                                         error.what());
      }
      asio::post(service.network, [self = std::move(self), reply = std::move(reply)]() mutable {
        self->send(std::move(reply));
      });
    });
  }

  void refuse(http::status status, const std::string& message) {
    send(service_.handlers.refusal(static_cast<unsigned>(status), message));
  }

  void refuse_size(http::status status, std::string_view part, std::size_t limit) {
    refuse(status, fmt::format("the {} is over the limit of {} kB", part, limit >> 10U));
  }

  void send(HttpReply reply) {
    reply_header_ = fmt::format(
        "HTTP/1.1 {} {}\r\nContent-Type: {}\r\nContent-Length: {}\r\nConnection: close\r\n"
        "Cache-Control: no-store\r\nReferrer-Policy: same-origin\r\n"
        "X-Content-Type-Options: nosniff\r\nX-Frame-Options: DENY\r\n\r\n",
        reply.status, copy_of(http::obsolete_reason(http::int_to_status(reply.status))), reply.type,
        reply.body.size());
    if (request_.method != "HEAD") reply_body_ = std::move(reply.body);
    close_after(service_.limits.time_to_take_reply);
    asio::async_write(socket_, std::array{asio::buffer(reply_header_), asio::buffer(reply_body_)},
                      [self = shared_from_this()](error_code error, std::size_t /*size*/) {
                        if (error) return;
                        self->socket_.shutdown(tcp::socket::shutdown_send, error);
                        self->close_after(time_to_hang_up);
                        self->discard_input();
                      });
  }

  /// To close a socket that has unread bytes would reset it, and the client could lose its reply.
  void discard_input() {
    socket_.async_read_some(asio::buffer(discarded_),
                            [self = shared_from_this()](error_code error, std::size_t /*size*/) {
                              if (!error) self->discard_input();
                            });
  }

  Service& service_;
  tcp::socket socket_;
  asio::steady_timer deadline_;
  bool was_let_in_ = false;
  std::string received_;
  HttpRequest request_;
  std::string reply_header_;
  std::string reply_body_;
  std::array<char, 4096> discarded_{};
};

}  // namespace

class HttpServer::Listener {
 public:
  Listener(int port, Handlers handlers, const HttpLimits& limits)
      : service_{std::move(handlers), limits}, acceptor_(service_.network, tcp::v4()) {
    error_code error;
#ifndef _WIN32  // there this would share a port that another program has
    acceptor_.set_option(tcp::acceptor::reuse_address(true));
#endif
    acceptor_.bind({asio::ip::make_address(loopback), static_cast<unsigned short>(port)}, error);
    if (!error) acceptor_.listen(tcp::acceptor::max_listen_connections, error);
    if (error) throw std::system_error(error);
    port_ = acceptor_.local_endpoint().port();
    accept();
  }

  int port() const { return port_; }
  asio::io_context& network() { return service_.network; }

 private:
  void accept() {
    acceptor_.async_accept([this](error_code error, tcp::socket socket) {
      if (!error) socket.set_option(tcp::no_delay(true), error);
      if (!error) open(std::make_shared<Connection>(service_, std::move(socket)));
      accept();
    });
  }

  void open(const std::shared_ptr<Connection>& connection) {
    std::erase_if(waiting_, [](const std::weak_ptr<Connection>& each) {
      const auto earlier = each.lock();
      return !earlier || earlier->was_let_in();
    });
    if (waiting_.size() >= service_.limits.waiting_connections) {
      waiting_.front().lock()->close();
      waiting_.pop_front();
    }
    waiting_.push_back(connection);
    connection->read_headers();
  }

  Service service_;
  tcp::acceptor acceptor_;
  int port_ = 0;
  std::deque<std::weak_ptr<Connection>> waiting_;  ///< the oldest is first
};

HttpServer::HttpServer(int port, Handlers handlers, const HttpLimits& limits)
    : listener_(std::make_unique<Listener>(port, std::move(handlers), limits)) {}

HttpServer::~HttpServer() = default;

int HttpServer::port() const { return listener_->port(); }

void HttpServer::serve() { listener_->network().run(); }

void HttpServer::stop() { listener_->network().stop(); }

}  // namespace shoal
