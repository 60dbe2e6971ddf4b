#include "estimation/posterior.hpp"

#include <Eigen/Cholesky>

#include "support/sample.hpp"

namespace shoal {
namespace {

constexpr std::size_t degrees_of_freedom = 5;
constexpr std::size_t warm_up_stages = 3;

/// The centre and spread that proposals are made from.
class Proposal {
 public:
  Proposal(Point centre, const MatrixXd& covariance)
      : centre_(std::move(centre)),
        root_(covariance.diagonal().cwiseMax(1e-18).cwiseSqrt().asDiagonal()) {
    if (const Eigen::LLT<MatrixXd> factors(covariance); factors.info() == Eigen::Success)
      root_ = factors.matrixL();
  }

  /// With the spread of these points, unless they lie in a plane.
  static Proposal like(const std::vector<Point>& points, const Proposal& earlier) {
    const auto count = static_cast<double>(points.size());
    Point centre = Point::Zero(earlier.centre_.size());
    for (const Point& point : points) centre += point / count;
    MatrixXd covariance = MatrixXd::Zero(centre.size(), centre.size());
    for (const Point& point : points)
      covariance += (point - centre) * (point - centre).transpose() / count;
    return covariance.llt().info() == Eigen::Success ? Proposal(centre, covariance) : earlier;
  }

  /// Roberts, Gelman and Gilks (1997) give the length of step.
  Point walk(const Point& from, Random random) const {
    return from + 2.38 / std::sqrt(from.size()) * offset(random);
  }

  Point jump(Random random) const {
    double squares = 0;
    for (std::size_t each = 0; each < degrees_of_freedom; ++each)
      squares += std::pow(random["tail"][each].normal(), 2);
    return centre_ + std::sqrt(degrees_of_freedom / squares) * offset(random);
  }

  /// -2 ln of the density of jumps to the point, less a constant.
  double jump_misfit(const Point& point) const {
    const Point standard = root_.triangularView<Eigen::Lower>().solve(point - centre_);
    return static_cast<double>(degrees_of_freedom + point.size()) *
           std::log1p(standard.squaredNorm() / degrees_of_freedom);
  }

 private:
  Point offset(Random random) const {
    VectorXd normals(centre_.size());
    for (Index each = 0; each < normals.size(); ++each) normals[each] = random[each].normal();
    return root_ * normals;
  }

  Point centre_;
  MatrixXd root_;  ///< Cholesky's lower triangle of the covariance
};

/// Moves all the chains one step, and returns how many took their proposal.
int step_chains(const Objective& objective, std::vector<FittedPoint>& chains,
                const Proposal& proposal, bool is_jump, Random random) {
  std::vector<Point> points;
  std::vector<std::size_t> owners;
  for (std::size_t each = 0; each < chains.size(); ++each) {
    Point point =
        is_jump ? proposal.jump(random[each]) : proposal.walk(chains[each].point, random[each]);
    if (point != within_cube(point)) continue;
    points.push_back(std::move(point));
    owners.push_back(each);
  }
  const std::vector<Misfit> misfits = objective(points);
  int accepted = 0;
  for (std::size_t each = 0; each < points.size(); ++each) {
    FittedPoint& chain = chains[owners[each]];
    double rise = misfits[each].value - chain.misfit.value;
    if (is_jump) rise -= proposal.jump_misfit(points[each]) - proposal.jump_misfit(chain.point);
    if (!(rise < -2 * std::log(random["accept"][owners[each]].uniform()))) continue;
    chain = {points[each], {misfits[each].value}};
    ++accepted;
  }
  return accepted;
}

}  // namespace

Posterior sample_posterior(const Objective& objective, const Point& best,
                           const MatrixXd& covariance, const PosteriorSettings& settings) {
  Proposal proposal(best, covariance);
  std::vector<Point> starts;
  for (std::size_t each = 0; each < posterior_chains; ++each)
    starts.push_back(within_cube(proposal.walk(best, settings.random["start"][each])));
  std::vector<FittedPoint> chains;
  for (const Misfit& misfit : objective(starts))
    chains.push_back({starts[chains.size()], {misfit.value}});

  std::uint64_t steps = 0;
  const auto step = [&] {
    ++steps;
    return step_chains(objective, chains, proposal, steps % 2 == 0, settings.random[steps]);
  };
  for (std::size_t stage = 0; stage < warm_up_stages; ++stage) {
    std::vector<Point> visited;
    for (std::size_t each = 0; each < settings.warm_up / warm_up_stages; ++each) {
      step();
      for (const FittedPoint& chain : chains) visited.push_back(chain.point);
    }
    proposal = Proposal::like(visited, proposal);
  }
  Posterior posterior{std::vector<std::vector<Point>>(posterior_chains)};
  const std::size_t length = (settings.samples + posterior_chains - 1) / posterior_chains;
  for (std::size_t sample = 0; sample < length; ++sample) {
    for (std::size_t each = 0; each < settings.thinning; ++each) posterior.acceptance += step();
    for (std::size_t each = 0; each < posterior_chains; ++each)
      posterior.chains[each].push_back(chains[each].point);
  }
  posterior.acceptance /= static_cast<double>(length * settings.thinning * posterior_chains);
  return posterior;
}

Mixing mixing_of(const std::vector<std::vector<double>>& chains) {
  const std::size_t length = chains.front().size() / 2;
  const auto span = static_cast<std::ptrdiff_t>(length);
  std::vector<std::vector<double>> halves;
  for (const std::vector<double>& chain : chains) {
    halves.emplace_back(chain.begin(), chain.begin() + span);
    halves.emplace_back(chain.end() - span, chain.end());
  }
  const auto count = static_cast<double>(halves.size());
  const auto size = static_cast<double>(length);
  std::vector<double> means;
  double within = 0;
  for (const std::vector<double>& half : halves) {
    const Sample sample(half);
    means.push_back(sample.mean());
    within += std::pow(sample.sd(), 2) / count;
  }
  const double variance = (size - 1) / size * within + std::pow(Sample(means).sd(), 2);
  const auto correlation = [&](std::size_t lag) {
    double squares = 0;
    for (const std::vector<double>& half : halves) {
      for (std::size_t each = lag; each < length; ++each)
        squares += std::pow(half[each] - half[each - lag], 2);
    }
    return 1 - squares / (count * static_cast<double>(length - lag)) / (2 * variance);
  };
  double time = -1;  // the steps that are worth one independent sample
  for (std::size_t lag = 0; lag + 1 < length; lag += 2) {
    const double pair = correlation(lag) + correlation(lag + 1);
    if (!(pair > 0)) break;
    time += 2 * pair;
  }
  return {std::sqrt(variance / within), variance > 0 ? count * size / std::max(time, 1.0) : 0};
}

}  // namespace shoal
