// A program's own header, named like one of MinMaxGD's.
constexpr bool has_own_tools = true;
