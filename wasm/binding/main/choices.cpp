#include "choices.hpp"

#include "decode.hpp"

namespace drobas::binding {

BallChoice read_ball(Reader& in) {
  BallChoice ball{static_cast<BallType>(in.count())};
  if (ball.type != BallType::Wasserstein) return ball;
  if (in.flag()) ball.order = in.number();
  if (in.flag()) ball.norm = in.number();
  if (in.flag()) ball.support = Interval{in.number(), in.number()};
  return ball;
}

SolveOptions read_solve_options(Reader& in) {
  return {in.count(), in.seed(), read_solver(in), in.flag()};
}

}  // namespace drobas::binding
