export { audit, type AuditOptions, type AuditReport, type Finding } from './audit.js';
export { type Backup, BackupError, backupHeader, backupLine, checkedPages, readBackup } from './backup.js';
