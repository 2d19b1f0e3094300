#include "bench/cholmod_method.h"

#ifdef PHYSARUM_HAS_CHOLMOD

#include "base/message.h"
#include "flow/compression.h"
#include "yardstick/grounded_laplacian.h"

#include <Eigen/CholmodSupport>

#include <cmath>
#include <dlfcn.h>
#include <filesystem>
#include <memory>

namespace physarum::bench {
namespace {

class CholmodMethod {
public:
    explicit CholmodMethod(const Problem& problem) : edges_(problem.edges), laplacian_(problem) {
        const std::vector<Commodity> columns = compress(problem.demands, problem.commodities);
        b_.setZero(problem.nodeCount, std::ssize(columns));
        for (int i = 0; i < b_.cols(); ++i)
            for (const Supply& supply : columns[i])
                b_(supply.node, i) += supply.amount;
        factor_.analyzePattern(laplacian_.matrix);
    }

    void step(std::vector<double>& x) {
        laplacian_.assemble(x);
        factor_.factorize(laplacian_.matrix);
        p_ = factor_.solve(b_);
        squares_.assign(x.size(), 0.0);
        for (const auto& p : p_.colwise()) {
            for (std::size_t e = 0; e < x.size(); ++e) {
                const double drop = p[edges_[e].from] - p[edges_[e].to];
                squares_[e] += drop * drop;
            }
        }
        for (std::size_t e = 0; e < x.size(); ++e)
            x[e] += 0.1 * x[e] * (std::sqrt(squares_[e]) / edges_[e].cost - 1);
    }

private:
    const std::vector<Edge>& edges_;
    yardstick::GroundedLaplacian laplacian_;
    Eigen::CholmodSupernodalLLT<Eigen::SparseMatrix<double>> factor_;
    Eigen::MatrixXd b_;
    Eigen::MatrixXd p_;
    std::vector<double> squares_;
};

} // namespace

Step cholmodStep(const Problem& problem) {
    return [method = std::make_shared<CholmodMethod>(problem)](std::vector<double>& capacities) {
        method->step(capacities);
    };
}

std::string describeCholmod() {
    Dl_info blas{};
    const bool found = dladdr(dlsym(RTLD_DEFAULT, "dgemm_"), &blas) != 0;
    return message(CHOLMOD_MAIN_VERSION, ".", CHOLMOD_SUB_VERSION, ".", CHOLMOD_SUBSUB_VERSION,
                   " on ",
                   found ? std::filesystem::canonical(blas.dli_fname).string() : "an unknown BLAS");
}

} // namespace physarum::bench

#else

namespace physarum::bench {

Step cholmodStep(const Problem&) {
    return {};
}

std::string describeCholmod() {
    return "not installed";
}

} // namespace physarum::bench

#endif
