//! Stock as it is typed in the settings `sheet`, `own` and `roll`.

mod own;
mod roll;
mod size;

pub use own::OwnSheet;
pub use roll::Roll;
pub use size::StockSize;
