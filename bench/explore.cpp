/// The live page, from request to reply.

#include <fmt/format.h>

#include <thread>

#include "bench/harness.hpp"
#include "explore/server.hpp"
#include "tests/support/http_client.hpp"

namespace shoal::bench {
namespace {

void add_live_request(const std::string& name, const std::string& file,
                      const std::string& species) {
  add("explore/" + name, 9, [=](benchmark::State& state) {
    ExploreServer server(Plan::load(file), name, 0);
    std::thread serving([&] { server.serve(); });
    // Each request has a new value, since the server keeps its last answer.
    double catch_rate = 0.4;
    const auto request = [&] {
      const test::Client::Reply reply = test::request(
          server.port(), "POST", "/run?token=" + server.token(),
          fmt::format(R"([["species.{}.fishery.catch_rate", "{}"]])", species, catch_rate += 0.01));
      if (reply.status != 200) state.SkipWithError("the request failed");
    };
    request();
    while (state.KeepRunning()) request();
    server.stop();
    serving.join();
  });
  report({fmt::format("The live page of {}, from request to reply: ms", name), "under 50",
          "explore/" + name, "", 1000});
  report({"The same: times the baseline's time", "", "explore/" + name, "baseline"});
}

}  // namespace

void add_explore_benchmarks() {
  add_live_request("bass-per-recruit", SHOAL_SOURCE "/config/bass-per-recruit.yaml", "bass");
  add_live_request("walleye", SHOAL_SOURCE "/config/jensen1991/size-mortality.yaml", "walleye");
}

}  // namespace shoal::bench
