// A thin front for GLPK.
#pragma once

#include <glpk.h>

#include <memory>
#include <optional>
#include <vector>

class LinearProgram {
 public:
  using Row = std::vector<std::pair<int, double>>;

  /// A variable from 0 to 1, which is whole unless `may_split`.
  int add_choice(double cost, bool may_split = false) {
    const int column = glp_add_cols(program_.get(), 1);
    may_split ? glp_set_col_bnds(program_.get(), column, GLP_DB, 0, 1)
              : glp_set_col_kind(program_.get(), column, GLP_BV);
    glp_set_obj_coef(program_.get(), column, cost);
    return column;
  }

  void demand(const Row& row, double low, double high) {
    std::vector<int> columns{0};
    std::vector<double> factors{0};
    for (const auto& [column, factor] : row) {
      columns.push_back(column);
      factors.push_back(factor);
    }
    const int number = glp_add_rows(program_.get(), 1);
    glp_set_mat_row(program_.get(), number, static_cast<int>(row.size()), columns.data(), factors.data());
    glp_set_row_bnds(program_.get(), number, low == high ? GLP_FX : GLP_DB, low, high);
  }

  /// Nothing if it is infeasible.
  std::optional<double> minimum() {
    glp_iocp settings;
    glp_init_iocp(&settings);
    settings.presolve = GLP_ON;
    settings.msg_lev = GLP_MSG_OFF;
    settings.tol_obj = 1e-10;
    settings.br_tech = GLP_BR_PCH;
    settings.gmi_cuts = settings.mir_cuts = GLP_ON;
    if (glp_intopt(program_.get(), &settings) != 0 || glp_mip_status(program_.get()) != GLP_OPT)
      return std::nullopt;
    return glp_mip_obj_val(program_.get());
  }

  [[nodiscard]] double value(int column) const { return glp_mip_col_val(program_.get(), column); }

 private:
  std::unique_ptr<glp_prob, void (*)(glp_prob*)> program_{glp_create_prob(), glp_delete_prob};
};
