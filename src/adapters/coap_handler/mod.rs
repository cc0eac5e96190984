//! For [`coap_handler`] 0.2.

/// The part of a wrapper's `Handler` impl that only passes on to its field `handler`.
macro_rules! pass_on_responses {
    () => {
        type RequestData = H::RequestData;
        type BuildResponseError<M: coap_message::MinimalWritableMessage> = H::BuildResponseError<M>;

        fn estimate_length(&mut self, request: &Self::RequestData) -> usize {
            self.handler.estimate_length(request)
        }

        fn build_response<M: coap_message::MutableWritableMessage>(
            &mut self,
            response: &mut M,
            request: Self::RequestData,
        ) -> Result<(), Self::BuildResponseError<M>> {
            self.handler.build_response(response, request)
        }
    };
}

#[cfg(feature = "coapcore")]
pub(super) use pass_on_responses;

/// The same for its `Reporting` impl, with or without the extra links.
macro_rules! pass_on_reports {
    () => {
        pass_on_reports!(records);

        fn write_extra_link_format(
            &self,
            writer: &mut impl core::fmt::Write,
            is_first: &mut bool,
        ) -> core::fmt::Result {
            self.handler.write_extra_link_format(writer, is_first)
        }
    };
    (records) => {
        type Record<'r>
            = H::Record<'r>
        where
            Self: 'r;
        type Reporter<'r>
            = H::Reporter<'r>
        where
            Self: 'r;

        fn report(&self) -> Self::Reporter<'_> {
            self.handler.report()
        }
    };
}

#[cfg(feature = "transport")]
mod advertising;
mod error;
mod expanding;
#[cfg(feature = "transport")]
mod local;
#[cfg(feature = "transport")]
mod same_host;

#[cfg(feature = "transport")]
pub use advertising::Advertising;
pub use error::RequestError;
pub use expanding::Expanding;
#[cfg(feature = "transport")]
pub use same_host::SameHost;
