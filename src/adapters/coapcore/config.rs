//! A security configuration whose scopes judge the spelled-out request.

use core::fmt;

use coap_message::{MutableWritableMessage, ReadableMessage};
use coapcore::ace::{CwtClaimsSet, HeaderMap};
use coapcore::seccfg::{NotAllowedRenderingFailed, ServerSecurityConfig};
use coapcore::{CredentialError, GeneralClaims, scope::Scope, time::TimeConstraint};
use lakers::{BytesP256ElemLen, Credential, IdCred};

use super::guard::may_pass;
use crate::Lookup;

/// A configuration, or claims that it has issued. All but the scope is passed on as it is.
pub(super) struct WithTable<I, T> {
    inner: I,
    table: T,
}

impl<I, T> WithTable<I, T> {
    pub(super) const fn new(inner: I, table: T) -> Self {
        Self { inner, table }
    }
}

impl<C: ServerSecurityConfig, T: Lookup> ServerSecurityConfig for WithTable<C, T> {
    const PARSES_TOKENS: bool = C::PARSES_TOKENS;
    const HAS_EDHOC: bool = C::HAS_EDHOC;
    type GeneralClaims = WithTable<C::GeneralClaims, T>;

    fn decrypt_symmetric_token<'b>(
        &self,
        headers: &HeaderMap<'_>,
        aad: &[u8],
        ciphertext: &'b mut [u8],
    ) -> Result<(Self::GeneralClaims, CwtClaimsSet<'b>), CredentialError> {
        let (claims, set) = self.inner.decrypt_symmetric_token(headers, aad, ciphertext)?;
        Ok((WithTable::new(claims, self.table), set))
    }

    fn verify_asymmetric_token<'b>(
        &self,
        headers: &HeaderMap<'_>,
        data: &[u8],
        signature: &[u8],
        payload: &'b [u8],
    ) -> Result<(Self::GeneralClaims, CwtClaimsSet<'b>), CredentialError> {
        let (claims, set) =
            self.inner.verify_asymmetric_token(headers, data, signature, payload)?;
        Ok((WithTable::new(claims, self.table), set))
    }

    fn own_edhoc_credential(&self) -> Option<(Credential, BytesP256ElemLen)> {
        self.inner.own_edhoc_credential()
    }

    fn expand_id_cred_x(&self, id: IdCred) -> Option<(Credential, Self::GeneralClaims)> {
        let (credential, claims) = self.inner.expand_id_cred_x(id)?;
        Some((credential, WithTable::new(claims, self.table)))
    }

    fn nosec_authorization(&self) -> Option<Self::GeneralClaims> {
        Some(WithTable::new(self.inner.nosec_authorization()?, self.table))
    }

    fn render_not_allowed<M: MutableWritableMessage>(
        &self,
        message: &mut M,
    ) -> Result<(), NotAllowedRenderingFailed> {
        self.inner.render_not_allowed(message)
    }
}

impl<G: GeneralClaims, T: Lookup> GeneralClaims for WithTable<G, T> {
    type Scope = Self;

    fn scope(&self) -> &Self {
        self
    }

    fn time_constraint(&self) -> TimeConstraint {
        self.inner.time_constraint()
    }

    fn is_important(&self) -> bool {
        self.inner.is_important()
    }
}

impl<G: GeneralClaims, T: Lookup> Scope for WithTable<G, T> {
    fn request_is_allowed<M: ReadableMessage>(&self, request: &M) -> bool {
        may_pass(self.inner.scope(), request, self.table)
    }
}

impl<G: fmt::Debug, T> fmt::Debug for WithTable<G, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.inner.fmt(f)
    }
}
