//! `cargo xtask update`: gathers and merges everything first, and writes only then.

mod assignment;
mod core_parameters;
mod download;
mod merge;
mod mergeable;
mod record;
mod store;
mod xml;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, SystemTime};

use anyhow::{Result, anyhow, ensure};
use coap_path_abbrev_registry::{AbbrevRow, Bundled, Registry, RelationRow, SourceRow, to_csv};

use crate::{check, command::root};
use core_parameters::{CoreParameters, Published};
use download::Client;
use merge::{Permissions, keep_as_text};
use mergeable::Mergeable;

const FILES_TAKEN: &str = "--from takes IANA's core-parameters.xml, or a CSV file of \
    Uri-Path-Abbrev values, of link relations (link-relations-1.csv) or of option numbers";

#[derive(clap::Args)]
pub struct Arguments {
    /// Read a registry's CSV file, or core-parameters.xml, instead of downloading
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,
    /// Write nothing, and exit with 1 if the files are out of date
    #[arg(long)]
    dry_run: bool,
    #[command(flatten)]
    permissions: Permissions,
    /// Where IANA's registries are
    #[arg(long, value_name = "URL", default_value = "https://www.iana.org/assignments")]
    base_url: String,
    /// The time limit for each download
    #[arg(long, value_name = "SECONDS", default_value_t = 60)]
    timeout: u32,
    /// The directory to update [default: registry/]
    #[arg(long, value_name = "DIRECTORY")]
    registry: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let directory = arguments.registry.clone().unwrap_or_else(|| root().join("registry"));
    let sources = check::load(&directory)?;
    let mut update = Update { arguments, directory, sources, files: Vec::new() };
    match &arguments.from {
        Some(file) => update.take_file(file)?,
        None => update.take_downloads()?,
    }

    let Update { directory, mut sources, mut files, .. } = update;
    if files.is_empty() {
        println!("up to date");
    } else if arguments.dry_run {
        println!("out of date; nothing written");
        return Ok(ExitCode::FAILURE);
    } else {
        sources.sort();
        // It goes first, because only old rows make a second run finish what a killed one began.
        files.insert(0, (SourceRow::FILE, to_csv(&sources)));
        store::replace(&directory, &files)?;
        println!("written");
    }
    Ok(ExitCode::SUCCESS)
}

struct Update<'a> {
    arguments: &'a Arguments,
    directory: PathBuf,
    sources: Vec<SourceRow>,
    /// The name and new content of each file that changes.
    files: Vec<(&'static str, String)>,
}

impl Update<'_> {
    fn take_file(&mut self, file: &Path) -> Result<()> {
        let document = check::open(file)?.published_by_iana();
        // The name alone: the directory says nothing to anyone else.
        let source = file.file_name().unwrap_or_default().to_string_lossy();
        if document.text().starts_with("<?xml") {
            let name = file.display().to_string();
            let parameters = CoreParameters::parse(&name, document.text())
                .map_err(|error| anyhow!("{error:#}; {FILES_TAKEN}"))?;
            return match self.inspect(&parameters)? {
                Some(Published { rows, .. }) if !rows.is_empty() => self.merge(rows, &source),
                _ => Ok(()),
            };
        }
        match Registry::read(&document)? {
            Registry::Abbrevs(rows) => self.merge(rows, &source),
            Registry::Relations(rows) => self.merge(rows, &source),
            Registry::Options(rows) => assignment::report(&rows),
        }
    }

    fn take_downloads(&mut self) -> Result<()> {
        let client = Client::new(Duration::from_secs(self.arguments.timeout.into()));
        let base = self.arguments.base_url.trim_end_matches('/');

        let url = format!("{base}/core-parameters/core-parameters.xml");
        let parameters = CoreParameters::parse(&url, client.get(&url)?.text())?;
        if let Some(Published { id, rows: in_xml, footnote_marks, .. }) =
            self.inspect(&parameters)?
        {
            let url = format!("{base}/core-parameters/{id}.csv");
            let rows: Vec<AbbrevRow> = client.rows(&url, &footnote_marks)?;
            for AbbrevRow { value, path, status, .. } in &in_xml {
                ensure!(
                    rows.iter()
                        .any(|it| (&it.value, &it.path, &it.status) == (value, path, status)),
                    "{url} does not have the record \"{value}\" as the XML does, with {} and {}",
                    path.as_str(),
                    status.as_str(),
                );
            }
            self.merge(rows, &url)?;
        }
        let url = format!("{base}/link-relations/link-relations-1.csv");
        self.merge(client.rows::<RelationRow>(&url, &[])?, &url)
    }

    /// Checks the option's number, and finds its registry once that is published.
    fn inspect(&self, parameters: &CoreParameters) -> Result<Option<Published>> {
        assignment::report(&parameters.options()?)?;
        let registry = parameters.abbrevs(&check::load(&self.directory)?)?;
        match &registry {
            Some(Published { id, remarks, .. }) => {
                println!("Uri-Path-Abbrev registry: published as {id}.csv");
                let permissions = &self.arguments.permissions;
                let unjudged = remarks.iter().filter(|it| !permissions.pass_remark(&it.text));
                let unjudged: Vec<_> = unjudged.map(|it| it.description.as_str()).collect();
                ensure!(
                    unjudged.is_empty(),
                    "{}; see what IANA means. If the rows stand as they are, pass --allow-remarks \
                     for one run, or --known-remark with each quoted text for a run that repeats",
                    unjudged.join(",\n  and "),
                );
                remarks.iter().for_each(|it| println!("  remark: {}", it.description));
            }
            None => println!("Uri-Path-Abbrev registry: not published yet"),
        }
        Ok(registry)
    }

    fn merge<R: Mergeable>(&mut self, upstream: Vec<R>, source: &str) -> Result<()> {
        let local = check::load::<R>(&self.directory)?;
        let merged = merge::merge(&local, upstream, &self.arguments.permissions)?;
        println!("{}: {} changes", R::FILE, merged.changes.len());
        for change in &merged.changes {
            println!("  {change}");
        }
        if !merged.changes.is_empty() {
            let mut date = humantime::format_rfc3339_seconds(SystemTime::now()).to_string();
            date.truncate("YYYY-MM-DD".len());
            self.sources.retain(|row| row.file != R::FILE);
            let mut source = source.to_owned();
            keep_as_text(&mut source);
            self.sources.push(SourceRow { file: R::FILE.into(), source, date });
            self.files.push((R::FILE, to_csv(&merged.rows)));
        }
        Ok(())
    }
}
