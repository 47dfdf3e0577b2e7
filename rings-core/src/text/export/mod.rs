//! Writes values in the notation of other programs.
