"""The rules that hold in every scheme. Those of a family are in its folder."""
