// Picks the DataTerm for a norm. All three methods of the DCA family run on these same kernels.
#include <utility>

#include "kernels/data_term.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/vector_data_term.cpp"
#include <hwy/foreach_target.h>

#include "kernels/l2_data_term-inl.hpp"
#include "kernels/polyhedral_data_term-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

template <std::size_t N>
std::unique_ptr<DataTerm> data_term_in(Norm norm, PointBlock& points, std::size_t k) {
  if (norm == Norm::l2) return std::make_unique<L2DataTerm<N>>(std::move(points), k);
  if (norm == Norm::l1) return std::make_unique<PolyhedralDataTerm<Norm::l1, N>>(std::move(points), k);
  return std::make_unique<PolyhedralDataTerm<Norm::linf, N>>(std::move(points), k);
}

std::unique_ptr<DataTerm> data_term_for(Norm norm, PointBlock* points, std::size_t k) {
  return points->dimension() == 2 ? data_term_in<2>(norm, *points, k) : data_term_in<0>(norm, *points, k);
}

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace weber {

HWY_EXPORT(data_term_for);

std::unique_ptr<DataTerm> make_data_term(Norm norm, PointBlock points, std::size_t k) {
  return HWY_DYNAMIC_DISPATCH(data_term_for)(norm, &points, k);
}

}  // namespace weber
#endif
