"""An Analysis in, something to read out."""

NOT_A_DEVICE = "ecgrules is a research and teaching tool, not a medical device."
