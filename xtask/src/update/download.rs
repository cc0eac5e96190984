//! Downloads that are either whole or an error.

use std::time::Duration;

use anyhow::{Context, Result, ensure};
use coap_path_abbrev_registry::{Document, MAX_FILE_SIZE};
use ureq::Agent;

pub struct Client(Agent);

impl Client {
    pub fn new(timeout: Duration) -> Self {
        Self(Agent::config_builder().timeout_global(Some(timeout)).build().into())
    }

    pub fn get(&self, url: &str) -> Result<Document> {
        let bytes = self.bytes(url).with_context(|| format!("cannot download {url}"))?;
        let document = Document::decode(url, &bytes)?;
        let start: String = document.text().trim_start().chars().take(20).collect();
        let is_html =
            ["<!doctype html", "<html"].iter().any(|s| start.to_lowercase().starts_with(s));
        ensure!(!is_html, "{url} is an HTML page, not a registry");
        Ok(document)
    }

    fn bytes(&self, url: &str) -> Result<Vec<u8>> {
        let mut response = self.0.get(url).call()?;
        ensure!(response.status() == 200, "http status: {}", response.status());
        let has_header = |name| response.headers().contains_key(name);
        ensure!(
            has_header("content-length") || has_header("transfer-encoding"),
            "the server gave no length, so a cut-off file would pass for whole; \
             save the file and pass it with --from"
        );
        Ok(response.body_mut().with_config().limit(MAX_FILE_SIZE as u64 + 1).read_to_vec()?)
    }
}
