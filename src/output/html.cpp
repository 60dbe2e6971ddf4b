#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "output/chart.hpp"
#include "support/files.hpp"
#include "support/resources.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

using Json = nlohmann::json;

constexpr std::array mark_names{"line",    "dashed", "points", "faint", "flag",   "band",
                                "columns", "shade",  "bars",   "cells", "contour"};
constexpr std::size_t longest_source = 200'000;
/// Growing a string this long, a step at a time, would take as long as a short run.
constexpr std::size_t room_for_vega = 1'000'000;

std::string escape(std::string text) {
  for (const auto& [raw, safe] :
       {std::pair{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}})
    text = replace_all(text, raw, safe);
  return text;
}

std::string element(std::string_view tag, const std::string& text) {
  return fmt::format("<{0}>{1}</{0}>\n", tag, escape(text));
}

std::string part(std::string_view name) {
  return read_bytes(fmt::format("{}src/output/page/{}", resource_root, name), 0);
}

/// A datum is [x, y, series, label, x2, y2, z], without its trailing gaps. Six digits are more than
/// a plot can show.
Json to_json(const Chart::Datum& datum) {
  const auto number = [](double value) {
    return std::isfinite(value) ? Json(std::strtod(fmt::format("{:.6g}", value).c_str(), nullptr))
                                : Json();
  };
  const auto text = [](const std::string& value) { return value.empty() ? Json() : Json(value); };
  Json row = Json::array({number(datum.x), number(datum.y), text(datum.series), text(datum.label),
                          number(datum.x2), number(datum.y2), number(datum.z)});
  while (!row.empty() && row.back().is_null()) row.erase(row.size() - 1);
  return row;
}

std::string charts_as_json(const std::vector<Chart>& charts) {
  Json all = Json::array();
  for (const Chart& chart : charts) {
    Json layers = Json::array();
    for (const Chart::Layer& layer : chart.layers) {
      Json rows = Json::array();
      for (const Chart::Datum& datum : layer.data) rows.push_back(to_json(datum));
      layers.push_back(
          {{"mark", mark_names[static_cast<std::size_t>(layer.mark)]}, {"rows", std::move(rows)}});
    }
    all.push_back({{"title", chart.title},
                   {"note", chart.note},
                   {"xTitle", chart.x_title},
                   {"yTitle", chart.y_title},
                   {"zTitle", chart.z_title},
                   {"logX", chart.log_x},
                   {"logY", chart.log_y},
                   {"layers", std::move(layers)}});
  }
  // Within a script element, only a "<" can end it early.
  return replace_all(all.dump(-1, ' ', false, Json::error_handler_t::replace), "<", "\\u003c");
}

std::string to_html(const Listing& listing) {
  const auto row = [&](const std::vector<std::string>& cells, std::string_view tag) {
    std::string html = "<tr>";
    for (std::size_t column = 0; column < cells.size(); ++column) {
      html += fmt::format("<{0}{1}>{2}</{0}>", tag, listing.numeric[column] ? " class=n" : "",
                          escape(cells[column]));
    }
    return html + "</tr>\n";
  };
  std::string html =
      "<div class=scroll><table>\n<thead>" + row(listing.headers, "th") + "</thead><tbody>\n";
  for (const std::vector<std::string>& cells : listing.rows) html += row(cells, "td");
  html += "</tbody></table></div>\n";
  return listing.note.empty() ? html : html + "<p class=note>" + escape(listing.note) + "</p>\n";
}

/// Each of Vega's modules is wrapped as a function, which report.js calls when it first needs it.
std::string scripts(const std::vector<Chart>& charts) {
  constexpr std::string_view folder = "vega/";
  std::string html = "<script type=\"application/json\" id=\"chart-data\">" +
                     charts_as_json(charts) + "</script>\n";
  html.reserve(html.size() + room_for_vega);
  html +=
      "<script>\n/* Vega. Copyright 2015-2021 University of Washington Interactive Data Lab. BSD "
      "3-Clause licence. */\nconst vegaModules = {};\n";
  for (const Resource& resource : resources()) {
    if (!resource.name.starts_with(folder)) continue;
    fmt::format_to(std::back_inserter(html),
                   "vegaModules[\"{}\"] = function (module, exports, require) {{\n{}\n}};\n",
                   resource.name.substr(folder.size()),
                   resource.bytes.substr(0, resource.bytes.find("//# sourceMappingURL")));
  }
  return std::move(html) + "</script>\n<script>\n" + part("specs.js") + part("report.js") +
         "</script>\n";
}

}  // namespace

std::string to_html(const Story& story) {
  std::string body = element("h1", story.title) + "<section id=findings>\n";
  for (const std::string& finding : story.findings) body += element("p", finding);
  body += "</section>\n";
  for (const std::string& warning : story.warnings)
    body += "<aside>" + element("p", "Warning: " + warning) + "</aside>\n";
  for (const Listing& listing : story.key_tables)
    body += (listing.title.empty() ? "" : element("h3", listing.title)) + to_html(listing);
  if (!story.charts.empty())
    body +=
        "<h2>Plots</h2>\n<noscript>The plots need JavaScript.</noscript>\n<section "
        "id=plots></section>\n";
  if (!story.other_tables.empty()) body += "<h2>Tables</h2>\n";
  for (const Listing& listing : story.other_tables)
    body += "<details>" + element("summary", listing.title) + to_html(listing) + "</details>\n";
  if (!story.source.empty()) {
    const bool is_long = story.source.size() > longest_source;
    body +=
        "<h2>Scenario</h2>\n" +
        element("pre", is_long ? story.source.substr(0, story.source.rfind('\n', longest_source)) +
                                     "\n# The rest is in scenario.yaml."
                               : story.source);
  }
  body += element("footer", fmt::format("Made by Shoal {}. Weights are wet weights.", version()));
  std::string page;
  page.reserve(body.size() + room_for_vega);
  fmt::format_to(std::back_inserter(page), fmt::runtime(part("page.html")),
                 fmt::arg("title", escape(story.title)), fmt::arg("style", part("report.css")),
                 fmt::arg("body", body),
                 fmt::arg("scripts", story.charts.empty() ? "" : scripts(story.charts)));
  return page;
}

}  // namespace shoal
