import 'reflect-metadata';
import { Reflector } from '@nestjs/core';
import { ExecutionContextHost } from '@nestjs/core/helpers/execution-context-host.js';
import { AccessGuard } from './access.guard.js';
import { Allow } from './allow.js';

class Example {
  forgotten() {}

  @Allow('admin')
  declared() {}
}

function callAsAdministrator(handler) {
  const context = new ExecutionContextHost([{}, {}, { principal: { user: 'admin', admin: true } }], Example, handler);
  context.setType('graphql');
  return new AccessGuard(new Reflector(), undefined).canActivate(context);
}

test('an operation with no declared permission is denied, even to an administrator', async () => {
  await expect(callAsAdministrator(Example.prototype.forgotten)).rejects.toThrow('declares no permission');
  await expect(callAsAdministrator(Example.prototype.declared)).resolves.toBe(true);
});
