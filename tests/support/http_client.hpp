#pragma once

/// A client of this machine's own ports that sends any bytes, well formed or not.

#include <arpa/inet.h>
#include <fmt/format.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <map>
#include <string>
#include <system_error>

namespace shoal::test {

class Client {
 public:
  struct Reply {
    int status = 0;  ///< 0 if the server hung up without one
    std::string body;
  };

  explicit Client(int port) : socket_(socket(AF_INET, SOCK_STREAM, 0)) {
    sockaddr_in address{};
    address.sin_family = AF_INET;
    address.sin_port = htons(port);
    address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    if (connect(socket_, reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0)
      throw std::system_error(errno, std::generic_category(), "connect");
  }
  Client(const Client&) = delete;
  Client& operator=(const Client&) = delete;
  ~Client() { close(socket_); }

  /// Returns whether the server took them all.
  bool send(std::string_view bytes) const {
    return ::send(socket_, bytes.data(), bytes.size(), MSG_NOSIGNAL) == std::ssize(bytes);
  }

  /// Waits until the server hangs up.
  Reply reply() const {
    std::string all;
    std::array<char, 1U << 16U> block{};
    for (ssize_t size = 0; (size = recv(socket_, block.data(), block.size(), 0)) > 0;)
      all.append(block.data(), size);
    if (all.empty()) return {};
    return {std::stoi(all.substr(all.find(' '))), all.substr(all.find("\r\n\r\n") + 4)};
  }

 private:
  int socket_;
};

using HttpHeaders = std::map<std::string, std::string>;

/// A well-formed request, unless `headers` replaces its Host or Content-Length.
inline Client::Reply request(int port, const std::string& method, const std::string& target,
                             const std::string& body = "", HttpHeaders headers = {}) {
  headers.emplace("Host", fmt::format("127.0.0.1:{}", port));
  headers.emplace("Content-Length", std::to_string(body.size()));
  std::string text = fmt::format("{} {} HTTP/1.1\r\n", method, target);
  for (const auto& [name, value] : headers) text += fmt::format("{}: {}\r\n", name, value);
  const Client client(port);
  client.send(text + "\r\n" + body);
  return client.reply();
}

}  // namespace shoal::test
