//! Work with files that is safe from a kill, a full disk and other machines in the same folder.

mod names;
mod operations;

pub(crate) use names::{machine, numbered};
pub(crate) use operations::{
    flush, folder_of, ignore_not_found, is_gone, list, make_folder, move_into, stage, stage_with, write, write_new,
};
