//! Planted factorizations. Each result must multiply back, and must not be coarser than what was planted.

use crate::dynamic::engine::Engine;
