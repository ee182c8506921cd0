import { Global, Module } from '@nestjs/common';
import { Identity } from './identity.js';
import { IdentityResolver } from './identity.resolver.js';
import { IssueTokenHandler, RevokeTokenHandler } from './token.commands.js';
import { Tokens } from './tokens.js';

@Global()
@Module({
  providers: [Identity, Tokens, IdentityResolver, IssueTokenHandler, RevokeTokenHandler],
  exports: [Identity, Tokens],
})
export class IdentityModule {}
