import { Args, ArgsType, Mutation, Resolver } from '@nestjs/graphql';
import { Allow } from '../access/allow.js';
import { Caller } from '../graphql/context.js';
import { Flag, OPTIONAL } from '../graphql/fields.js';
import type { Principal } from '../identity/principal.js';
import { IssueTokenResult, LocalUser, TokenIssued } from '../identity/token.types.js';
import { Links } from './links.js';

@ArgsType()
class LinkArgs {
  @LocalUser('Whom it signs in.') user!: string;
  @Flag('Sign them in as an administrator.', OPTIONAL) admin?: boolean | null;
}

@Resolver()
export class SignInResolver {
  constructor(private readonly links: Links) {}

  @Allow('admin')
  @Mutation(() => IssueTokenResult, {
    description:
      'Issues the secret of a link, `/#link=SECRET`, that signs one browser in within a day. It is no bearer token. For administrators.',
  })
  async issueSignInLink(@Caller() principal: Principal, @Args() { user, admin }: LinkArgs): Promise<TokenIssued> {
    const issued = await this.links.issue(principal.user, { user: user.normalize(), admin: admin ?? undefined });
    return Object.assign(new TokenIssued(), issued);
  }
}
