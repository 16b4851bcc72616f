# The service. Set `image` to where you pushed the one built from deploy/Dockerfile.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: axisfit
spec:
  # No `replicas`: the autoscaler sets them.
  selector:
    matchLabels: {app.kubernetes.io/name: axisfit}
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  template:
    metadata:
      labels: {app.kubernetes.io/name: axisfit}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "8000"}
    spec:
      automountServiceAccountToken: false
      # A link to the Service would set AXISFIT_PORT to tcp://….
      enableServiceLinks: false
      # Longer than the preStop pause and the service's grace_s together.
      terminationGracePeriodSeconds: 40
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: axisfit}
      containers:
        - name: axisfit
          image: axisfit:0.1.0
          ports:
            - {name: http, containerPort: 8000}
          env:
            - name: AXISFIT_API_KEYS
              valueFrom:
                secretKeyRef: {name: axisfit, key: api-keys, optional: true}
          startupProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 1
            failureThreshold: 30
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 5
            timeoutSeconds: 3
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
          lifecycle:
            # Time for the pod to leave the Service's endpoints before its port closes.
            preStop:
              sleep: {seconds: 5}
          resources:
            requests: {cpu: 500m, memory: 256Mi, ephemeral-storage: 1Gi}
            # docs/operations.md adds up the memory that the default limits allow one worker.
            limits: {cpu: "2", memory: 5Gi, ephemeral-storage: 7Gi}
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: scratch, mountPath: /scratch}
      volumes:
        - name: scratch
          emptyDir: {sizeLimit: 6Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: axisfit
spec:
  selector: {app.kubernetes.io/name: axisfit}
  ports:
    - {name: http, port: 80, targetPort: http}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: axisfit
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: axisfit}
  minReplicas: 2
  maxReplicas: 10
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 80}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: axisfit
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: axisfit}
---
# The service opens no connection, so it is allowed none.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: axisfit-no-egress
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: axisfit}
  policyTypes: [Egress]
