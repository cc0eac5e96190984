//! `cargo xtask size --coapcore`: what the adapter adds to a device on Cortex-M3.

use anyhow::{Context, Result, ensure};

use crate::bare_metal::{M3, advice_on_limits, firmware};
use crate::command::Run;
use crate::cost::trace::{self, Cost};
use crate::size::Image;

/// The firmware's features for the stock device, and for the one with the adapter.
const DEVICES: [&str; 2] = ["coapcore", "coapcore-adapter"];
/// About a tenth more than it adds.
const MAX_FLASH: u64 = 3100;

pub fn run() -> Result<()> {
    let hint = "liboscore needs Debian's clang, libclang-dev, gcc-arm-none-eabi and libnewlib-dev";
    let [stock, adapted] = DEVICES.map(|device| Image::build(&[M3], "coapcore", device));
    let stock = stock.context(hint)?[0].flash;
    let added = adapted?[0].flash - stock;
    println!("{}: stock coapcore takes {stock} B, and the adapter {added} B more", M3.core);
    ensure!(added <= MAX_FLASH, "that is over {MAX_FLASH} B. {}", advice_on_limits(file!()));

    let [stock, adapted] = DEVICES.map(|device| {
        firmware(&[M3], "s", "coapcore_cost", device)?.run()?;
        trace::measure(&M3, &M3.image("coapcore_cost"))
    });
    println!("\n| Request | Stock instructions | Added | Stock stack, B | Added |");
    println!("|---|--:|--:|--:|--:|");
    for (Cost { work, instructions, stack }, ours) in stock?.iter().zip(adapted?).skip(2) {
        let more = ours.instructions as i64 - *instructions as i64;
        let deeper = ours.stack as i64 - *stack as i64;
        println!("| {work} | {instructions} | {more:+} | {stack} | {deeper:+} |");
    }
    Ok(())
}
