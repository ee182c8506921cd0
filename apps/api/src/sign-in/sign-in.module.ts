import { Module } from '@nestjs/common';
import { Links } from './links.js';
import { SignInResolver } from './sign-in.resolver.js';
import { SignInRoutes } from './sign-in.routes.js';

@Module({ providers: [Links, SignInResolver, SignInRoutes] })
export class SignInModule {}
