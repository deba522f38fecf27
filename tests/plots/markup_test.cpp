#include "weber/plots/markup.hpp"

#include "catch.hpp"

using namespace weber::plots;

TEST_CASE("A table's text stays text in every format") {
  const weber::results::Table table{{"a|\"b\"", "n"}, {{"[x](y) <script>`$_` 5% \\input{z} &", "-1.5"}}};
  CHECK(
      to_markdown(table) ==
      "| a\\|\"b\" | n |\n|---|--:|\n| [x]\\(y) &lt;script&gt;\\`\\$\\_\\` 5% \\\\input{z} &amp; | -1.5 |\n");
  CHECK_THAT(to_latex(table), Says("\\begin{tabular}{lr}"));
  CHECK_THAT(to_latex(table), Says("{[}x{]}(y) \\textless{}script\\textgreater{}`\\$\\_` 5\\% "
                                   "\\textbackslash{}input\\{z\\} \\& & -1.5 \\\\"));
  CHECK_THAT(to_html(table), Says("data-column=\"a|&quot;b&quot;\">[x](y) &lt;script&gt;"));
}
