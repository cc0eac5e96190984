//! Shakes hands at both forms of `/.well-known/edhoc`, and prints each message 1.

use coap_path_abbrev::Registry;
use coap_path_abbrev::client::{Peer, Support};
use edhoc::{Result, device, hex, identity::Identity, initiator, stack};

fn main() -> Result<()> {
    let (client, server) = (Identity::generate(1), Identity::generate(2));
    let address =
        stack::serve(move || device::handler(device::config(server, client.credential), Registry))?;

    for (form, support) in [("spelled out", Support::Unknown), ("abbreviated", Support::Known)] {
        stack::connect(address, async |stack, sent| {
            let peer = &mut Peer::new();
            let session =
                initiator::shake_hands(stack, support, peer, client, server.credential).await?;
            let message_1 = sent.borrow()[0].clone();
            println!("message 1, {form}: {} bytes\n  {}", message_1.len(), hex(&message_1));
            match session.get(stack, device::SECRET).await? {
                (0x45, text) => println!("  protected GET {}: 2.05 {text:?}", device::SECRET),
                other => return Err(format!("the protected GET got {other:?}").into()),
            }
            Ok(())
        })?;
    }
    Ok(())
}
