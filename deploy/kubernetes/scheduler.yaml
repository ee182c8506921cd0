apiVersion: apps/v1
kind: Deployment
metadata:
  name: satrn-scheduler
spec:
  replicas: 2
  selector:
    matchLabels: { app.kubernetes.io/name: satrn, app.kubernetes.io/component: scheduler }
  template:
    metadata:
      labels: { app.kubernetes.io/name: satrn, app.kubernetes.io/component: scheduler }
      annotations: { prometheus.io/scrape: 'true', prometheus.io/port: '4000' }
    spec:
      automountServiceAccountToken: false
      # A service called satrn would otherwise set SATRN_PORT to a URL.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 20
      securityContext:
        runAsNonRoot: true
        fsGroup: 1000
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: scheduler
          image: satrn
          command: [node, dist/apps/scheduler/src/main.js]
          envFrom:
            - configMapRef: { name: satrn }
          env:
            - { name: SATRN_SCHEDULER_PORT, value: '4000' }
            - { name: SATRN_WORKERS, value: '2' }
            - name: EVENTSTORE_URL
              valueFrom: { secretKeyRef: { name: satrn, key: EVENTSTORE_URL } }
            - name: KAFKA_SASL_USERNAME
              valueFrom: { secretKeyRef: { name: satrn, key: KAFKA_SASL_USERNAME } }
            - name: KAFKA_SASL_PASSWORD
              valueFrom: { secretKeyRef: { name: satrn, key: KAFKA_SASL_PASSWORD } }
          ports:
            - { name: http, containerPort: 4000 }
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 2
            failureThreshold: 30
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            timeoutSeconds: 10
            failureThreshold: 6
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            requests: { cpu: '2', memory: 2Gi }
            limits: { memory: 6Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: snapshots, mountPath: /data }
      volumes:
        - { name: snapshots, emptyDir: {} }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: satrn-scheduler
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: satrn, app.kubernetes.io/component: scheduler }
