#include "weber/planning/answer.hpp"

#include "catch.hpp"
#include "scratch_folder.hpp"
#include "weber/datasets/files.hpp"
#include "weber/planning/exports.hpp"

namespace {

namespace planning = weber::planning;

planning::Request two_towns(const ScratchFolder& folder) {
  weber::datasets::write_file(folder.path / "towns.csv",
                              "name,x,y,demand\na,0,0,3\nb,4,0,1\nc,100,0,1\nd,100,3,2\n");
  weber::datasets::write_file(folder.path / "towns.toml", "points = 'towns.csv'\nk = 2\n");
  return planning::read_request(folder.path / "towns.toml");
}

void ignore(std::string_view /*note*/) {}

}  // namespace

TEST_CASE("a program gets from a problem file to an export without the command line") {
  const ScratchFolder folder;
  planning::Request request = two_towns(folder);
  request.reading.keep_rows = true;
  request.fixed.push_back({"fixed", "100,0", arma::rowvec{100, 0}});
  const planning::Subject subject = planning::set_up(request, ignore);
  const planning::Answer answer = planning::find_answer(subject.problem, subject.request.options);
  CHECK(answer.solution.cost == Approx(4 + 2 * 3));
  CHECK(answer.optimality.verdict == weber::Verdict::local_optimum);
  CHECK(answer.clusters[0].fixed);
  CHECK(answer.clusters[0].mean_distance == Approx(2));
  CHECK(answer.clusters[1].max_distance == Approx(4));

  planning::write_answer(folder.path / "plan.csv", subject, answer);
  CHECK_THAT(weber::datasets::read_file(folder.path / "plan.csv"), Says("d,100,3,2,1,3,100,0\n"));
}

TEST_CASE("a range gives one answer for each k") {
  const ScratchFolder folder;
  planning::Request request = two_towns(folder);
  request.last_k = 4;
  const std::vector<planning::Answer> answers = planning::find_answers(planning::set_up(request, ignore), {});
  REQUIRE(answers.size() == 3);
  CHECK(answers[0].solution.cost == Approx(7));
  CHECK(answers[1].solution.cost == Approx(3));
  CHECK(answers[2].solution.cost == 0);
}
