import { applyDecorators } from '@nestjs/common';
import { ArgsType, ObjectType } from '@nestjs/graphql';
import { Matches } from 'class-validator';
import type { Token } from '#domain';
import { resultUnion } from '../graphql/failures.js';
import { Flag, Id, Name, OPTIONAL, Text, Typed } from '../graphql/fields.js';
import { InstantScalar } from '../graphql/scalars.js';

/** Names with a colon are kept for OIDC users and for the server's own processes. */
export const LocalUser = (description: string): PropertyDecorator =>
  applyDecorators(
    Name(description),
    Matches(/^[^:\p{C}]+$/u, { message: 'user may not hold a colon or a control character' }),
  );

@ObjectType('Me', { description: 'The holder of the token that you sent.' })
export class MeType {
  @Name('The name that events and memberships know you by.') user!: string;
  @Name('Your name, if your identity provider gives one.', OPTIONAL) displayName?: string;
  @Flag('An administrator issues tokens, and is a planner of every plan.', { defaultValue: false }) admin?: boolean;
  @Id('The only plan that the token is good for, if it is an invitation.', OPTIONAL) plan?: string;
  @Typed(() => InstantScalar, 'When the token expires.', OPTIONAL) expiresAt?: string;
}

@ObjectType('Token', { description: 'A bearer token that this server issued. Its secret is not kept.' })
export class TokenType implements Omit<Token, 'hash'> {
  @Id('What to revoke it by.') id!: string;
  @Name('Whose it is.') user!: string;
  @Flag('Whether it makes its holder an administrator.', { defaultValue: false }) admin?: boolean;
  @Text('What it is for.', OPTIONAL) label?: string;
  @Id('The only plan that it is good for, if it is an invitation.', OPTIONAL) plan?: string;
  @Name('Who issued it.') issuedBy!: string;
  @Typed(() => InstantScalar, 'When it was issued.') issuedAt!: string;
  @Typed(() => InstantScalar, 'When it expires.', OPTIONAL) expiresAt?: string;
  @Typed(() => InstantScalar, 'When it was revoked.', OPTIONAL) revokedAt?: string;
}

@ObjectType({ description: 'A new token.' })
export class TokenIssued {
  @Typed(() => TokenType, 'The token.') token!: Token;
  @Text('What to send as the bearer token. It is shown only this once.') secret!: string;
}

@ObjectType({ description: 'A token that is no longer accepted.' })
export class TokenRevoked {
  @Typed(() => TokenType, 'The token.') token!: Token;
}

export const IssueTokenResult = resultUnion('IssueTokenResult', TokenIssued, 'nameTaken');
export const RevokeTokenResult = resultUnion('RevokeTokenResult', TokenRevoked);

@ArgsType()
export class IssueTokenArgs {
  @LocalUser('Whom it is for.') user!: string;
  @Flag('Make its holder an administrator.', OPTIONAL) admin?: boolean;
  @Name('What it is for.', OPTIONAL) label?: string;
  @Typed(() => InstantScalar, 'By default, in 90 days.', OPTIONAL) expiresAt?: Date;
}

@ArgsType()
export class RevokeTokenArgs {
  @Id("The token's id.") id!: string;
}
