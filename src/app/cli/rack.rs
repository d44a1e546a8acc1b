//! The commands of `offcut rack`.

use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};

use super::output::Printer;
use super::terminal::tell;
use crate::api::{Rack, RemnantDetails};
use crate::app::job_status::JobStatus;
use crate::disk;
use crate::model::{Error, ErrorKind, Result, Unit, printable};
use crate::results::RackSummary;
use crate::settings::Settings;

const EXAMPLES: &str = "\
Examples:
  Enter a remnant that you have measured:
    offcut rack add 800x400mm --material birch --thickness 18 --rack rack
  Nest a job on the rack's remnants first, and on new boards after that:
    offcut nest kitchen.csv --sheet 2440x1220mm --gap 3mm --rack rack
  Say that the nest was cut:
    offcut rack cut kitchen.nested.dxf --rack rack";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct RackArguments {
    #[command(subcommand)]
    command: RackCommand,
    /// The rack's folder. The default is the setting `rack` in offcut.toml
    #[arg(long, global = true, value_name = "DIR")]
    rack: Option<PathBuf>,
    #[command(flatten)]
    printer: Printer,
}

#[derive(Subcommand)]
enum RackCommand {
    /// List the remnants: the free ones, those that a nest has reserved, and those that a nest will leave
    List,
    /// Enter remnants, and make the rack if there is none
    Add {
        /// A size such as 800x400mm, corners such as "0,0 800,0 800,400 0,600", a drawing, a list of sheets, or a
        /// folder that --remnants has filled
        #[arg(required = true, value_name = "SIZE|CORNERS|FILE")]
        pieces: Vec<PathBuf>,
        /// The material, spelled as in your cut lists
        #[arg(long, value_name = "NAME")]
        material: Option<String>,
        /// The thickness, such as 18mm
        #[arg(long, value_name = "LENGTH")]
        thickness: Option<String>,
        /// The direction of the grain. 0 is along X, which is the first number of a size
        #[arg(long, value_name = "DEGREES", default_value_t = 0.0, allow_hyphen_values = true)]
        grain: f64,
        /// The unit of sizes and files that state none. The default is mm
        #[arg(long, value_name = "UNIT", alias = "length-unit")]
        assume_units: Option<Unit>,
    },
    /// Take free remnants out of the rack
    Remove {
        /// Such as R17
        #[arg(required = true, value_name = "ID")]
        ids: Vec<String>,
    },
    /// Say that a nest was cut: its reserved remnants are gone, and its expected ones are free
    Cut(Nest),
    /// Say that a nest will not be cut: its reserved remnants are free again
    Cancel(Nest),
    /// Write a page of labels to print, each with a remnant's id and outline
    Label {
        /// A remnant, or a nest for the remnants that it leaves. The default is all free remnants
        #[arg(value_name = "ID|NESTED.dxf")]
        wanted: Vec<PathBuf>,
        /// The page to write
        #[arg(short, long, value_name = "FILE.html", default_value = "labels.html")]
        output: PathBuf,
    },
}

#[derive(Args)]
struct Nest {
    /// The nest's drawing, a copy of it, or its name in the rack, such as N4
    #[arg(value_name = "NESTED.dxf")]
    nested: PathBuf,
}

impl RackArguments {
    pub fn run(&self) -> JobStatus {
        let printer = &self.printer;
        match self.summary() {
            Ok(summary) => {
                printer.show(&summary, &summary.warning_details);
                JobStatus::Done
            }
            Err(error) => printer.refuse(&error),
        }
    }

    fn summary(&self) -> Result<RackSummary> {
        let rack = Rack::new(self.rack.clone().map_or_else(|| self.stored_folder(), Ok)?);
        match &self.command {
            RackCommand::List => rack.list(),
            RackCommand::Add { pieces, material, thickness, grain, assume_units } => {
                let (material, thickness) = (material.clone(), thickness.clone());
                rack.add(pieces, &RemnantDetails { material, thickness, grain: *grain, unit: *assume_units })
            }
            RackCommand::Remove { ids } => rack.remove(ids),
            RackCommand::Cut(Nest { nested }) => rack.cut(nested),
            RackCommand::Cancel(Nest { nested }) => rack.cancel(nested),
            RackCommand::Label { wanted, output } => rack.label(wanted, output),
        }
    }

    /// From the settings beside the nest, else from those in the current folder, else from the user's own.
    fn stored_folder(&self) -> Result<PathBuf> {
        let beside_nest = match &self.command {
            RackCommand::Cut(Nest { nested }) | RackCommand::Cancel(Nest { nested }) => {
                Settings::find_for(nested)?.filter(|(_, file)| disk::folder_of(file) == disk::folder_of(nested))
            }
            _ => None,
        };
        let stored = beside_nest.map_or_else(|| Settings::find_for(Path::new(".")), |found| Ok(Some(found)))?;

        let Some((Settings { rack: Some(folder), .. }, file)) = stored else {
            let advice = "Give its folder with --rack, or write rack = \"FOLDER\" in offcut.toml";
            return Err(Error::new(ErrorKind::Setting, "no rack is named").advise(advice));
        };
        tell(printable(&format!("Settings   {}", file.display())));
        Ok(folder)
    }
}
