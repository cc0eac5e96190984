//! Requests with one response.

use coap_lite::RequestType::{Get, Put};

use super::trial::{Fault, Trial, new_body};

impl Trial<'_> {
    pub async fn get(&mut self, len: usize) {
        let body = self.change_body(len).await;
        let result = self.ask(self.manner.request(Get).build()).await;
        self.expect(result, &body, Fault::NoResponse);
    }

    pub async fn put(&mut self, upload_len: usize, answer_len: usize) {
        self.change_body(1).await;
        self.take_runs().await;
        let upload = new_body(upload_len);
        let request = self.manner.request(Put).queries(vec![answer_len.to_string().into()]);
        let result = self.ask(request.data(Some(upload.clone())).build()).await;
        self.expect(result, &self.store.stack.answer_to(&upload, answer_len), Fault::NoResponse);
        self.note(Fault::NotStored, self.stored_body().await != upload);
        self.note(Fault::RanAgain, self.take_runs().await > Some(1));
    }
}
