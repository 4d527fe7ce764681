"""From beats and seconds to the facts of each window. One module per family of facts."""
