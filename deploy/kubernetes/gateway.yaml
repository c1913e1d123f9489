apiVersion: apps/v1
kind: Deployment
metadata: { name: farmtwin-gateway }
spec:
  replicas: 2
  strategy:
    rollingUpdate: { maxUnavailable: 0, maxSurge: 1 }
  selector:
    matchLabels: { app: farmtwin, part: gateway }
  template:
    metadata:
      labels: { app: farmtwin, part: gateway }
    spec:
      terminationGracePeriodSeconds: 45
      automountServiceAccountToken: false
      containers:
        - name: gateway
          image: farmtwin:0.1.0
          env:
            - { name: FarmTwin__Redis, value: "farmtwin-redis:6379" }
            - name: FarmTwin__RedisPassword
              valueFrom: { secretKeyRef: { name: farmtwin, key: redis-password } }
            - { name: Urls, value: "http://0.0.0.0:8080" }
            - name: FARMTWIN_WRITE_TOKENS
              valueFrom: { secretKeyRef: { name: farmtwin, key: write-tokens } }
            - name: FARMTWIN_READ_TOKENS
              valueFrom: { secretKeyRef: { name: farmtwin, key: read-tokens, optional: true } }
          ports:
            - { name: http, containerPort: 8080 }
          resources:
            requests: { cpu: 500m, memory: 1Gi }
          # It listens on until the service has stopped sending to it.
          lifecycle:
            preStop: { exec: { command: [sleep, "5"] } }
          startupProbe:
            httpGet: { path: /health/live, port: http }
            periodSeconds: 2
            failureThreshold: 150
          livenessProbe:
            httpGet: { path: /health/live, port: http }
            timeoutSeconds: 5
          # Not /health/ready: all gateways would leave the service together, and callers get no 503.
          readinessProbe:
            httpGet: { path: /health/live, port: http }
            periodSeconds: 5
            timeoutSeconds: 3
          securityContext:
            runAsNonRoot: true
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
---
apiVersion: v1
kind: Service
metadata: { name: farmtwin }
spec:
  selector: { app: farmtwin, part: gateway }
  ports:
    - { port: 80, targetPort: http }
