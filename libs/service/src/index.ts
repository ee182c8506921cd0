export { type Config, ConfigError, type KafkaConfig, readConfig } from './config.js';
export { createLogger, frameworkLogger, type Logger } from './logger.js';
export { type CompanionMessage, type RunningService, runService, type ServiceMessage } from './run-service.js';
export { type Readiness, readiness } from './readiness.js';
