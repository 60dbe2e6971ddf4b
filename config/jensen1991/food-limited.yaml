# Variant (b). Crowded fish grow less and so lay fewer eggs, and nothing else makes up for fishing.
extends: base.yaml
title: Lake Erie walleye with food-limited growth (Jensen 1991, b)
