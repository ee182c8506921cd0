apiVersion: apps/v1
kind: Deployment
metadata:
  name: satrn-api
spec:
  replicas: 2
  selector:
    matchLabels: { app.kubernetes.io/name: satrn, app.kubernetes.io/component: api }
  template:
    metadata:
      labels: { app.kubernetes.io/name: satrn, app.kubernetes.io/component: api }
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
        - name: api
          image: satrn
          command: [node, dist/apps/api/src/main.js]
          envFrom:
            - configMapRef: { name: satrn }
          env:
            - name: SATRN_ADMIN_TOKEN
              valueFrom: { secretKeyRef: { name: satrn, key: SATRN_ADMIN_TOKEN } }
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
            # People can go on editing while Kafka is away, so that alone takes no replica out of service.
            httpGet: { path: '/readyz?exclude=kafka', port: http }
            periodSeconds: 5
            timeoutSeconds: 5
          lifecycle:
            # Lets the service stop sending here before the port closes.
            preStop: { exec: { command: [sleep, '5'] } }
          resources:
            requests: { cpu: '1', memory: 2Gi }
            limits: { memory: 4Gi }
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
  name: satrn-api
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: satrn, app.kubernetes.io/component: api }
---
apiVersion: v1
kind: Service
metadata:
  name: satrn-api
spec:
  selector: { app.kubernetes.io/name: satrn, app.kubernetes.io/component: api }
  ports:
    - { name: http, port: 80, targetPort: http }
