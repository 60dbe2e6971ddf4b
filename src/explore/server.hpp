#pragma once

#include <memory>

#include "explore/session.hpp"

namespace httplib {
class Server;
struct Request;
struct Response;
}  // namespace httplib

namespace shoal {

/// Serves the live page of one scenario, to this machine alone. docs/explore.md has the requests.
class ExploreServer {
 public:
  /// Refuses a bad scenario, or a port that is taken. Port 0 is any that is free. `name` is for the
  /// files that the page saves.
  ExploreServer(const NodePtr& document, const std::string& name, int port);
  ExploreServer(const ExploreServer&) = delete;
  ExploreServer& operator=(const ExploreServer&) = delete;
  ~ExploreServer();

  int port() const { return port_; }
  const std::string& token() const { return token_; }
  std::string address() const;

  /// Returns once another thread has called `stop`.
  void serve();
  void stop();

 private:
  /// Returns whether it has refused the request, which it does before the body is read.
  bool refuses(const httplib::Request& request, httplib::Response& response) const;
  void add_routes();

  Session session_;
  std::string token_;
  std::string page_;
  std::unique_ptr<httplib::Server> server_;
  int port_;
};

}  // namespace shoal
