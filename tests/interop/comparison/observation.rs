//! An observation, from its registration over one notification to its cancellation.

use std::{collections::HashSet, io, time::Duration};

use coap::client::ObserveMessage;
use coap_lite::{CoapOption, ObserveOption, Packet, RequestType, block_handler::BlockValue};
use tokio::sync::mpsc::unbounded_channel;
use tokio::time::{sleep, timeout};

use super::trial::{Client, Fault, PATIENCE, Request, Trial};

/// How long a notification that should not come is waited for.
const GRACE: Duration = Duration::from_millis(100);

impl Trial<'_> {
    pub async fn observe(&mut self, len: usize, asks_for_blocks: bool) {
        let mut request = self.manner.request(RequestType::Get).build();
        if asks_for_blocks {
            let block = BlockValue::new(0, false, 1024).unwrap();
            request.message.add_option_as(CoapOption::Block2, block);
        }
        let observed = match self.who {
            Client::Stock => self.observe_with_stock(request, len).await,
            Client::Send => self.observe_with_send(request, len).await,
        };
        if observed.is_err() {
            return self.note(Fault::NoResponse, true);
        }
        self.tap.take();
        self.change_body(len).await;
        self.note(Fault::ObserverStays, self.count_notified().await > 0);
    }

    async fn observe_with_stock(&mut self, request: Request, len: usize) -> io::Result<()> {
        let body = self.change_body(len).await;
        let (sender, mut results) = unbounded_channel();
        let control = self.client.observe_with(request, move |it| sender.send(it).unwrap()).await?;
        self.expect(results.recv().await.unwrap(), &body, Fault::NoResponse);

        self.tap.take();
        let body = self.change_body(len).await;
        let notification = in_time(async { results.recv().await.unwrap() }).await;
        self.expect_notification(notification, &body).await;

        control.send(ObserveMessage::Terminate).unwrap();
        // The client drops the handler once the cancellation is over.
        while results.recv().await.is_some() {}
        Ok(())
    }

    async fn observe_with_send(&mut self, plain: Request, len: usize) -> io::Result<()> {
        let body = self.change_body(len).await;
        let mut request = plain.clone();
        request.set_observe_flag(ObserveOption::Register);
        let response = self.ask(request.clone()).await?;
        assert!(self.manner.token.is_empty() || response.get_token() == self.manner.token);
        request.message.set_token(response.get_token().into());
        self.expect(Ok(response), &body, Fault::NoResponse);

        self.tap.take();
        let mut receiver = self.client.create_receiver_for(&request).await;
        let body = self.change_body(len).await;
        let notification = match in_time(receiver.receive()).await {
            Ok(first_block) => self.complete(first_block.message, plain).await,
            Err(error) => Err(error),
        };
        self.expect_notification(notification, &body).await;

        request.set_observe_flag(ObserveOption::Deregister);
        let result = self.ask(request).await;
        self.note(Fault::CancellationUnanswered, result.is_err());
        Ok(())
    }

    /// Adds the later blocks to a notification, on the assumption that it starts at block 0.
    async fn complete(&mut self, mut first: Packet, mut request: Request) -> io::Result<Packet> {
        let block = first.get_first_option_as::<BlockValue>(CoapOption::Block2).map(Result::unwrap);
        if let Some(block) = block.filter(|block| block.more) {
            let next = BlockValue { num: 1, more: false, ..block };
            request.message.set_options_as(CoapOption::Block2, [next].into());
            first.payload.extend(self.ask(request).await?.payload);
        }
        Ok(first)
    }

    async fn expect_notification(&mut self, notification: io::Result<Packet>, body: &[u8]) {
        self.expect(notification, body, Fault::NoNotification);
        self.note(Fault::NotOneObserver, self.count_notified().await != 1);
    }

    /// The server's observers, as the wire shows them after a change.
    async fn count_notified(&self) -> usize {
        sleep(GRACE).await;
        let is_notification = |it: &&Packet| {
            it.header.get_code().starts_with("2.") && it.get_observe_value().is_some()
        };
        let seen = self.tap.take();
        seen.iter().filter(is_notification).map(Packet::get_token).collect::<HashSet<_>>().len()
    }
}

async fn in_time<T>(future: impl Future<Output = io::Result<T>>) -> io::Result<T> {
    timeout(PATIENCE, future).await?
}
