//! The code of docs/adopting.md, by section.

use std::fs;

use anyhow::{Result, ensure};

use crate::command::root;

pub struct Recipes {
    /// The core, both ways to drive it, and the two `no_std` ways to write the path.
    pub client: String,
    pub hosted_client: String,
    pub byte_buffer: String,
    pub shared_types: String,
    pub own_type: String,
    pub api: String,
}

impl Recipes {
    /// Fails if the page has a block that no field takes.
    pub fn read() -> Result<Self> {
        let page = fs::read_to_string(root().join("docs/adopting.md"))?;
        let mut taken = 0;
        let mut code_under = |heading: &str| -> String {
            let sections = page.split("\n## ").filter(|section| section.starts_with(heading));
            let starts = sections.flat_map(|section| section.split("```rust,ignore\n").skip(1));
            starts.filter_map(|rest| rest.split("```").next()).inspect(|_| taken += 1).collect()
        };
        let recipes = Self {
            client: ["A client's core", "An async client", "A polled client", "Putting the path"]
                .map(&mut code_under)
                .concat(),
            hosted_client: code_under("A hosted client"),
            byte_buffer: code_under("A stack with a byte buffer"),
            shared_types: code_under("A stack on coap-message or coap-lite"),
            own_type: code_under("A stack with its own message type"),
            api: code_under("Your API"),
        };
        ensure!(
            taken * 2 == page.matches("```").count(),
            "docs/adopting.md has code that is not run"
        );
        Ok(recipes)
    }
}
