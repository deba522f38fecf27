#include "reading.hpp"

namespace {

PointTable sites_with(const std::string& header, const std::string& cells = "70") {
  return read_text("x,y,\"" + header + "\"\n1,2," + cells + "\n",
                   {.weights = "none", .facilities = true, .sites = true});
}

}  // namespace

TEST_CASE("a clear header is taken, whatever its units and periods") {
  for (const char* header :
       {"capacity", "capacity_units", "capacity_tons", "Capacity_Units_Annual", "maxWeight", "Max Throughput",
        "MAXLOAD", "Capacity (t/day)", "capacity per year", "Storage capacity (m3)", "capacity2025",
        "Kapazität", "DC_Capacity", "Capacity (widgets)", "容量"}) {
    const PointTable table = sites_with(header);
    CHECK(table.capacities.column == header);
    CHECK(notes_of(table).empty());
  }
  for (const char* header :
       {"cost", "Annual_Fixed_Cost", "monthly_fixed_cost", "fixed_cost_usd", "fixed_operating_cost",
        "FixedCost", "Opening cost (pallet-miles)", "Cost ($/year)", "set-up cost", "Fixkosten", "Coût fixe",
        "Coût d'ouverture", "Eröffnungskosten", "costo fijo", "cost per site", "Fixed cost (k€)",
        "固定成本"}) {
    const PointTable table = sites_with(header);
    CHECK(table.opening_costs.column == header);
    CHECK(notes_of(table).empty());
  }
}

TEST_CASE("a header that may be a limit or a cost is not taken, and its note names a flag") {
  const std::pair<const char*, std::vector<const char*>> kinds[] = {
      {"--capacity",
       {"used_capacity", "truck_capacity", "Capacity (%)", "capacity per vehicle", "capacity_utilization",
        "Spare capacity", "throughput", "max", "capacity class", "Max Order Qty"}},
      {"--opening-cost",
       {"operating cost", "shipping cost", "rent", "fixed", "Fixed cost (%)", "truck fixed cost",
        "Transportkosten", "Cost (shipping)"}},
      {"--handling-cost",
       {"cost per sqft", "Rent cost (m2)", "Fixed Cost (variable)", "annual variable cost",
        "shipping cost per unit"}},
      {"--rate", {"Cost ($/km)", "cost per ton-mile"}},
      {"--min-load", {"min truck load", "Minimum capacity (%)"}},
      {"--max-distance", {"max_distance"}}};
  for (const auto& [flag, headers] : kinds) {
    for (const char* header : headers) {
      CAPTURE(header);
      const PointTable table = sites_with(header);
      CHECK(table.unused == std::vector<std::string>{header});
      CHECK_THAT(notes_of(table), Says(header) && Says(flag));
    }
  }
  CHECK_THAT(notes_of(sites_with("existing", "yes")), Says("--must-open 'existing'"));
}

TEST_CASE("a minimum load and a cost for each unit are taken, unless there is a choice") {
  for (const char* header : {"min_capacity", "Minimum throughput", "Mindestkapazität", "Capacity (min)"})
    CHECK(sites_with(header).amounts_of("min_load").column == header);
  for (const char* header :
       {"Cost ($/unit)", "unit_cost", "variable cost", "cost per pallet", "handling cost"})
    CHECK(sites_with(header).amounts_of("handling_cost").column == header);
  CHECK(read_text("x,y,unit cost,variable cost\n1,2,3,4\n", {.facilities = true}).amounts.empty());
  CHECK(read_text("x,y,unit cost\n1,2,3\n", {.facilities = true, .are_points = true}).amounts.empty());
}

TEST_CASE("an unknown word beside a capacity is taken with a note") {
  for (const char* header : {"cold capacity", "capacity_students"}) {
    CHECK(sites_with(header).capacities.column == header);
    CHECK_THAT(notes_of(sites_with(header)), Says("--capacity none"));
  }
  CHECK(read_text("x,y,max weight,cold capacity\n1,2,3,4\n", {.facilities = true}).capacities.column ==
        "cold capacity");
  CHECK(sites_with("capacity unit", "tons").capacities.column.empty());
}

TEST_CASE("money, percentages, flags and late values are listed as not used") {
  std::string text = "x,y,price,share,mass,open,late,remark\n";
  for (int row = 0; row < 1001; ++row)
    text += std::string{"1,2,$5,80%,7 t,true,"} + (row < 1000 ? "" : "4") + ",fine\n";
  CHECK(read_text(text).unused == std::vector<std::string>{"price", "share", "mass", "open", "late"});
}

TEST_CASE("a table of distances gets a note, and one of features does not") {
  for (const char* text : {"shop,Mill,Port,Yard\nAsh,1,10,7\nBirch,2,9,6\nCedar,10,1,7\nDale,11,1,8\n",
                           "0,3.5,4\n3.5,0,5\n4,5,0\n", "from_id,to_id,travel_time\na,b,4\n"}) {
    CHECK_THAT(notes_of(read_text(text)), Says("table of distances") && Says("--distances"));
  }
  CHECK_THAT(notes_of(read_text("name,height,age,mass\nA,170,30,60\nB,180,45,80\nC,165,51,70\n")),
             !Says("distances"));
}
